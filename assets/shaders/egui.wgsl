// Draws the panels and the numbers, in place of bevy_egui's own shader.
//
// egui gives colours in sRGB, and Bevy blends in linear light. bevy_egui's shader converts them for every pixel, which
// is slow without a GPU. It also converts them with their alpha multiplied in, which darkens soft edges. This shader
// converts once for each vertex, and takes the alpha out first.

// Turns a position in egui's points into one from -1 to 1 across the screen.
struct Screen {
    scale: vec2<f32>,
    offset: vec2<f32>,
}

// One vertex. The GPU blends these values across each triangle.
struct Corner {
    @builtin(position) position: vec4<f32>,
    @location(0) colour: vec4<f32>,
    @location(1) uv: vec2<f32>,
}

@group(0) @binding(0) var<uniform> screen: Screen;
@group(1) @binding(0) var sheet: texture_2d<f32>;
@group(1) @binding(1) var sheet_sampler: sampler;

@vertex
fn vs_main(@location(0) point: vec2<f32>, @location(1) uv: vec2<f32>, @location(2) colour: vec4<f32>) -> Corner {
    let stored: vec3<f32> = colour.rgb / max(colour.a, 0.001);
    // The standard formula from sRGB to linear light.
    let light: vec3<f32> = select(pow((stored + 0.055) / 1.055, vec3<f32>(2.4)), stored / 12.92, stored < vec3<f32>(0.04045));
    return Corner(vec4<f32>(point * screen.scale + screen.offset, 0.0, 1.0), vec4<f32>(light * colour.a, colour.a), uv);
}

@fragment
fn fs_main(corner: Corner) -> @location(0) vec4<f32> {
    return textureSample(sheet, sheet_sampler, corner.uv) * corner.colour;
}
