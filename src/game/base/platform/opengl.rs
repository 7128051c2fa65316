//! Starts OpenGL in the two cases where Bevy cannot.
//!
//! Bevy draws through the wgpu library, and normally sets that up itself. But OpenGL needs a
//! display or a canvas from the start. On the desktop Bevy gives wgpu no display, and in a web
//! worker it has no canvas. So the game sets wgpu up here, and hands the result to Bevy's
//! `RenderPlugin`.

use std::sync::Arc;

use bevy::render::{
    renderer::{RenderAdapter, RenderAdapterInfo, RenderInstance, RenderQueue, WgpuWrapper},
    settings::RenderResources,
};
use wgpu::{
    Backends, DeviceDescriptor, Features, Instance, InstanceDescriptor, RequestAdapterOptions,
    Surface,
};

/// Starts wgpu with OpenGL (WebGL, in a browser) as its only backend.
pub(super) fn instance(descriptor: InstanceDescriptor) -> Instance {
    Instance::new(InstanceDescriptor {
        backends: Backends::GL,
        ..descriptor
    })
}

/// Finds a graphics card, or a software renderer, and opens it. Returns `None` if there is neither.
pub(super) async fn connect(
    instance: Instance,
    surface: Option<&Surface<'_>>,
) -> Option<RenderResources> {
    let options = RequestAdapterOptions {
        compatible_surface: surface,
        ..Default::default()
    };
    let adapter = instance.request_adapter(&options).await.ok()?;

    let descriptor = DeviceDescriptor {
        required_features: adapter.features() - Features::all_experimental_mask(),
        required_limits: adapter.limits(),
        ..Default::default()
    };
    let (device, queue) = adapter.request_device(&descriptor).await.ok()?;

    Some(RenderResources(
        device.into(),
        RenderQueue(Arc::new(WgpuWrapper::new(queue))),
        RenderAdapterInfo(WgpuWrapper::new(adapter.get_info())),
        RenderAdapter(Arc::new(WgpuWrapper::new(adapter))),
        RenderInstance(Arc::new(WgpuWrapper::new(instance))),
    ))
}
