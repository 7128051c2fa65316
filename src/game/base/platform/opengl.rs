//! Starting OpenGL, where Bevy cannot: on the desktop it gives wgpu no display, and in a worker it has no canvas.

use std::sync::Arc;

use bevy::render::{
    renderer::{RenderAdapter, RenderAdapterInfo, RenderInstance, RenderQueue, WgpuWrapper},
    settings::RenderResources,
};
use wgpu::{
    Backends, DeviceDescriptor, Features, Instance, InstanceDescriptor, RequestAdapterOptions,
    Surface,
};

pub(super) fn instance(descriptor: InstanceDescriptor) -> Instance {
    Instance::new(InstanceDescriptor {
        backends: Backends::GL,
        ..descriptor
    })
}

pub(super) async fn connect(
    instance: Instance,
    surface: Option<&Surface<'_>>,
) -> Option<RenderResources> {
    let wish = RequestAdapterOptions {
        compatible_surface: surface,
        ..Default::default()
    };
    let adapter = instance.request_adapter(&wish).await.ok()?;
    let wish = DeviceDescriptor {
        required_features: adapter.features() - Features::all_experimental_mask(),
        required_limits: adapter.limits(),
        ..Default::default()
    };
    let (device, queue) = adapter.request_device(&wish).await.ok()?;
    Some(RenderResources(
        device.into(),
        RenderQueue(Arc::new(WgpuWrapper::new(queue))),
        RenderAdapterInfo(WgpuWrapper::new(adapter.get_info())),
        RenderAdapter(Arc::new(WgpuWrapper::new(adapter))),
        RenderInstance(Arc::new(WgpuWrapper::new(instance))),
    ))
}
