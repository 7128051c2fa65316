// Draws ground, the search's tint and the grid in one pass, cut to a hexagon or a triangle if need be.

#import bevy_ecs_tilemap::vertex_output::MeshVertexOutput

struct Look {
    tile_pixels: f32,
    frame_pixels: f32,
    // Half a texel, as a share of a cell of the sheet.
    inset: f32,
    grid_strength: f32,
}

@group(3) @binding(0) var<uniform> look: Look;
@group(3) @binding(1) var sheet: texture_2d<f32>;
@group(3) @binding(2) var sheet_sampler: sampler;

const SHEET: vec2<f32> = vec2<f32>(8.0, 2.0);

@fragment
fn fragment(in: MeshVertexOutput) -> @location(0) vec4<f32> {
    let from_middle: vec2<f32> = abs(in.uv.zw - 0.5);
    var within: vec2<f32> = in.uv.zw;
#ifdef TRIANGLE
    // The quad is 2 tiles wide and √3 high. The art keeps its size, and repeats out from the triangle's centre.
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

    // Half a texel in from the cell's edge, so that its neighbour on the sheet does not bleed in.
    let cell: vec2<f32> = vec2<f32>(f32(in.tile_id & 7), f32((in.tile_id >> 3u) & 1));
    let uv: vec2<f32> = (cell + clamp(within, vec2<f32>(look.inset), vec2<f32>(1.0 - look.inset))) / SHEET;
    let stored: vec3<f32> = textureSample(sheet, sheet_sampler, uv).rgb;
    // Close to the sRGB curve, and far cheaper without a GPU than decoding four texels before the blend.
    let ground: vec3<f32> = stored * stored * (0.7 + 0.3 * stored);

    // Alpha is the tint's strength, plus 2 for a tile with a frame: open tiles differ by more than hue.
    let framed: f32 = step(1.5, in.color.a);
    let shading: f32 = 0.35 + 0.72 * dot(ground, vec3<f32>(0.3, 0.55, 0.15));
    var colour: vec3<f32> = mix(ground, in.color.rgb * shading, in.color.a - 2.0 * framed);
    colour = mix(colour, in.color.rgb * in.color.rgb * 0.45, framed * saturate(look.frame_pixels - to_edge + 0.5));
    colour *= 1.0 - look.grid_strength * saturate(1.3 - to_edge);
    return vec4<f32>(colour, 1.0);
}
