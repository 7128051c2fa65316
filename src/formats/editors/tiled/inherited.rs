//! Works out what a layer or a group passes on to everything inside it.

use super::{context::TiledContext, project::ClassUse};
use crate::formats::{
    ReadError,
    editors::{
        document::Element,
        geometry::Vector,
        names,
        walls::{CandidateId, WallCandidate, WallGuess},
    },
};

/// What a tile or an object takes from its layer, and from the groups that the layer is in.
#[derive(Clone, Default)]
pub(super) struct Inherited {
    pub candidates: Vec<CandidateId>,
    /// In pixels on the editor's screen.
    pub offset: Vector,
    /// Having collision shapes is not enough to make a tile a wall here.
    pub ignores_shapes: bool,
}

impl Inherited {
    /// Adds what `layer` says to what it inherits itself. `kind` is "layer" or "group".
    pub fn extended_by(
        &self,
        layer: &Element,
        kind: &'static str,
        tiles_have_shapes: bool,
        context: &mut TiledContext,
    ) -> Result<Self, ReadError> {
        let name = layer.label("name");
        let class = layer.label("class");
        let class = (!class.is_empty()).then_some(class.as_str());
        let own = context.own_properties(layer)?;
        let properties = context.with_class_defaults(&own, ClassUse::Layer, class)?;

        let is_named_as_wall = names::is_wall_layer(&name)
            || class.is_some_and(names::is_wall_layer)
            || properties
                .candidates()
                .any(|candidate| candidate.guess == WallGuess::Yes);
        let blocks = properties.blocks.unwrap_or(is_named_as_wall);

        let all = &mut context.level.candidates;
        let mut candidates = self.candidates.clone();
        if properties.say_passable() {
            // A false `solid` on a layer overrides any guess about the groups around it.
            candidates.retain(|&id| !all.guess(id).is_likely());
        }
        let guess = WallGuess::No.or_yes_if(blocks);
        candidates.push(all.add(WallCandidate::new(kind, name.clone(), guess)));
        // Only the layer itself is guessed, so that unticking it clears its walls. `--walls` can
        // still name its properties and its class.
        let property_names = properties.candidates().map(|candidate| candidate.name);
        for name in property_names.chain(class.map(str::to_owned)) {
            let candidate = WallCandidate::new("layers with", name, WallGuess::Unlisted);
            candidates.push(all.add(candidate.with_prefix("layer")));
        }
        context.candidate_budget.spend_on_list(&candidates)?;

        let holds_collectables = names::is_collectable(&name)
            || class.is_some_and(names::is_collectable)
            || properties.collectable_name().is_some();
        if holds_collectables && tiles_have_shapes && !blocks {
            context.level.collectables.insert(name);
        }
        let offset = Vector::new(
            layer.measure("offsetx", 0.0)?,
            layer.measure("offsety", 0.0)?,
        );
        Ok(Self {
            candidates,
            offset: self.offset + offset,
            ignores_shapes: self.ignores_shapes || properties.say_passable() || holds_collectables,
        })
    }
}
