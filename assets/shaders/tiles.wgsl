// Draws a tile: its ground, the search's colour and the grid line, all in one pass.
//
// bevy_ecs_tilemap draws every tile as a rectangle, and calls this for each pixel of it. For a hexagon or a triangle,
// the pixels outside the shape are discarded.

#import bevy_ecs_tilemap::vertex_output::MeshVertexOutput

struct Look {
    // The width of a tile on the screen.
    tile_pixels: f32,
    // The width of the frame round an open tile.
    frame_pixels: f32,
    // Half a texel, as a share of one cell of the sprite sheet.
    inset: f32,
    // How much the grid line darkens a tile's edge, from 0 to 1.
    grid_strength: f32,
}

@group(3) @binding(0) var<uniform> look: Look;
@group(3) @binding(1) var sheet: texture_2d<f32>;
@group(3) @binding(2) var sheet_sampler: sampler;

// The columns and rows of the sprite sheet.
const SHEET: vec2<f32> = vec2<f32>(8.0, 2.0);

@fragment
fn fragment(in: MeshVertexOutput) -> @location(0) vec4<f32> {
    // in.uv.zw is this pixel's position in its rectangle, from 0 to 1. Each shape works out to_edge from it: the
    // distance in pixels to the tile's nearest edge, which is negative outside the tile.
    let from_middle: vec2<f32> = abs(in.uv.zw - 0.5);
    var within: vec2<f32> = in.uv.zw;
#ifdef TRIANGLE
    // The rectangle is 2 units wide and √3 high. The picture keeps its size, and repeats outward from the triangle's
    // centre. The game adds 16 to the id of a tile that points down.
    let upright: f32 = select(1.0, -1.0, in.tile_id >= 16);
    let to_base: f32 = (0.5 - upright * (within.y - 0.5)) * 1.7320508;
    let to_edge: f32 = min(to_base, 0.8660254 - 1.7320508 * from_middle.x - 0.5 * to_base) * look.tile_pixels;
    if to_edge < -0.3 {
        discard;
    }
    within = fract(vec2<f32>(2.0 * within.x - 0.5, 0.5 + upright * (0.57735 - to_base)));
#else ifdef ROW_ODD_HEX
    let to_edge: f32 = (0.5 - max(from_middle.x, from_middle.x * 0.5 + from_middle.y)) * look.tile_pixels;
    if to_edge < -0.3 {
        discard;
    }
#else
    let to_edge: f32 = (0.5 - max(from_middle.x, from_middle.y)) * look.tile_pixels;
#endif

    // Stay half a texel inside the cell, so that the next picture on the sheet is not blended in.
    let cell: vec2<f32> = vec2<f32>(f32(in.tile_id & 7), f32((in.tile_id >> 3u) & 1));
    let uv: vec2<f32> = (cell + clamp(within, vec2<f32>(look.inset), vec2<f32>(1.0 - look.inset))) / SHEET;
    let stored: vec3<f32> = textureSample(sheet, sheet_sampler, uv).rgb;
    // Convert from sRGB to linear light, approximately. Without a GPU, this is much faster than an sRGB texture, which
    // converts four texels before it blends them.
    let ground: vec3<f32> = stored * stored * (0.7 + 0.3 * stored);

    // in.color is the tile's TileColor. Its alpha is the strength of the tint, plus 2 if the tile has a frame. Open
    // tiles have one, so that a colour-blind player can tell them from closed tiles.
    let framed: f32 = step(1.5, in.color.a);
    // The ground's brightness shows through the tint.
    let shading: f32 = 0.35 + 0.72 * dot(ground, vec3<f32>(0.3, 0.55, 0.15));
    var colour: vec3<f32> = mix(ground, in.color.rgb * shading, in.color.a - 2.0 * framed);
    colour = mix(colour, in.color.rgb * in.color.rgb * 0.45, framed * saturate(look.frame_pixels - to_edge + 0.5));
    colour *= 1.0 - look.grid_strength * saturate(1.3 - to_edge);
    return vec4<f32>(colour, 1.0);
}
