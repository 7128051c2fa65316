//! Compare: two searches race on one board, each in a pane of its own.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Label, Rect, Ui, pos2, vec2};

use super::{FollowingLink, Mode, WritingLink};
use crate::game::base::{
    GameAppExt, Notices, Phase,
    art::{Art, AtlasCell, SpriteSheet},
    gui::{Caption, Gui, Panel, ScreenLayout},
    options::{show_closed_option, show_estimate_options, show_move_options},
    theme::CARD,
    widgets::{choice, collapsible, help, strong, toggle, wide_button},
    words::as_sentence,
};
use crate::game::world::{
    camera::aim_view,
    edit::{Edit, FixedStart},
    finders::Contestants,
    map::TileMap,
    pane::{Pane, pane_bundle},
    search::RestartSearch,
    shown_search::ShownSearch,
};
use crate::{
    Algorithm, Board, Options,
    teach::{Rivals, names, race_sentence},
};

const CATS: [(AtlasCell, &str); 2] = [
    (AtlasCell::SITTING_CAT, "Ginger cat"),
    (AtlasCell(SpriteSheet::Rival, 0, 4), "Grey cat"),
];
/// The height of the name and figures under each board.
const SCORE_CARD: f32 = 46.0;
/// In a window narrower than this many points, the panel waits behind a button and leaves its room to the boards.
const ROOM_FOR_PANEL: f32 = 900.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Race>()
        .init_resource_in_state::<Contestants>(Mode::Compare)
        .init_resource_in_state::<FixedStart>(Mode::Compare);
    app.add_systems(OnEnter(Mode::Compare), |mut commands: Commands| {
        commands.spawn((pane_bundle(1), DespawnOnExit(Mode::Compare)));
    });
    app.add_systems(OnExit(Mode::Compare), |mut commands: Commands| {
        commands.trigger(RestartSearch(None));
    });
    app.add_observer(write_link.run_if(in_state(Mode::Compare)))
        .add_observer(follow_link);
    let systems = (
        enter_rivals.in_set(Phase::Prepare),
        (show_panel, describe_race).in_set(Phase::Panels),
        split_stage.in_set(Phase::Camera).before(aim_view),
        show_scores.in_set(Phase::Draw),
    );
    app.add_systems(Update, systems.run_if(in_state(Mode::Compare)));
}

#[derive(Resource, Default, Deref, DerefMut)]
struct Race(Rivals);

/// What a link calls each side.
const SIDES: [&str; 2] = ["ginger.", "grey."];

fn write_link(mut writing: On<WritingLink>, rivals: Res<Race>) {
    for (side, options) in SIDES.iter().zip(&rivals.0.0) {
        options
            .changes()
            .into_iter()
            .for_each(|(key, value)| writing.link.set_detail(&format!("{side}{key}"), value));
    }
}

fn follow_link(
    following: On<FollowingLink>,
    mut rivals: ResMut<Race>,
    mut notices: ResMut<Notices>,
) {
    let Some(link) = following.to(Mode::Compare) else {
        return;
    };
    for (side, options) in SIDES.iter().zip(&mut rivals.0.0) {
        *options = Options::default();
        for (key, value) in link
            .details
            .iter()
            .filter_map(|(key, value)| Some((key.strip_prefix(side)?, value)))
        {
            if let Err(problem) = options.set(key, value) {
                notices.warn(format!("One of the link's rules is left out: {problem}."));
            }
        }
    }
}

fn enter_rivals(
    mut contestants: ResMut<Contestants>,
    mut commands: Commands,
    rivals: Res<Race>,
    map: Res<TileMap>,
) {
    if contestants.set_if_neq(Contestants(
        [0, 1].map(|side| rivals.options(side, &map.options)).into(),
    )) {
        commands.trigger(RestartSearch(None));
    }
}

/// Side by side, or one above the other where the stage is tall.
fn split_stage(mut layout: ResMut<ScreenLayout>) {
    let stage = layout.stage;
    let tall = stage.height() > 1.3 * stage.width();
    let halves = if tall {
        stage.split_top_bottom_at_fraction(0.5)
    } else {
        stage.split_left_right_at_fraction(0.5)
    };
    layout.panes = [halves.0, halves.1]
        .map(|half| {
            half.with_max_y(half.max.y - SCORE_CARD)
                .shrink2(vec2(2.0, 0.0))
        })
        .into();
}

fn show_panel(
    mut panel: Panel,
    mut rivals: ResMut<Race>,
    mut opened: Local<bool>,
    map: Res<TileMap>,
    art: Res<Art>,
) {
    if panel.layout.screen.width() < ROOM_FOR_PANEL {
        let strip = panel
            .layout
            .take_top(panel.gui.global_style().spacing.interact_size.y + 6.0);
        let mut ui = panel.gui.area(
            "race",
            strip.shrink2(vec2(8.0, 0.0)),
            egui::Layout::right_to_left(Align::Center),
        );
        *opened ^= toggle(
            &mut ui,
            if *opened {
                "Back to the race"
            } else {
                "Choose who races…"
            },
            *opened,
        )
        .clicked();
        if !*opened {
            return;
        }
    }
    let mut options = map.options.clone();
    panel.side("compare", |ui, _| {
        offer_rules(ui, &mut rivals, &mut options, &map.board, &art);
    });
    panel.send_if(options != map.options, Edit::Options(options));
}

fn offer_rules(ui: &mut Ui, rivals: &mut Rivals, shared: &mut Options, board: &Board, art: &Art) {
    for (name, classic) in Rivals::classics_for(board) {
        if wide_button(ui, name, *rivals == classic).clicked() {
            *rivals = classic;
        }
    }
    for ((cat, name), options) in CATS.into_iter().zip(&mut rivals.0) {
        ui.separator();
        ui.push_id(name, |ui| {
            ui.horizontal(|ui| (ui.add(art.image(cat, 26.0)), ui.label(strong(name))));
            choice(
                ui,
                "Algorithm",
                &mut options.algorithm,
                Algorithm::ALL,
                names::algorithm,
            );
            collapsible(ui, "Estimate and ties", |ui| {
                show_estimate_options(ui, options, board);
            });
            if board.is_graph() {
                show_closed_option(ui, options, board);
            }
        });
    }
    ui.separator();
    if !board.is_graph() {
        collapsible(ui, "Moves, for both", |ui| show_move_options(ui, shared));
    }
    help(ui, "An edit on either side changes both.");
}

fn show_scores(
    panes: Query<&Pane>,
    search: ShownSearch,
    rivals: Res<Race>,
    map: Res<TileMap>,
    gui: Res<Gui>,
) {
    for pane in &panes {
        let bottom = if map.board.is_graph() {
            f32::MAX
        } else {
            pane.far_corner(&map.board).y
        };
        let top = (bottom + 8.0).min(pane.rect.max.y);
        let place = Rect::from_min_size(
            pos2(pane.rect.min.x, top),
            vec2(pane.rect.width(), SCORE_CARD),
        );
        let mut ui = gui.area(
            CATS[pane.index].1,
            place,
            egui::Layout::top_down(Align::Center),
        );
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.add(Label::new(strong(rivals.name(pane.index))).truncate());
        let score = match search.run(pane.index) {
            Some(run) => match (run.cost_to_bone(), run.outcome()) {
                (Some(cost), _) => format!(
                    "{} expanded · path costs {}",
                    run.step,
                    map.board.format_cost(cost)
                ),
                (None, Some(_)) => format!("{} expanded · no path", run.step),
                (None, None) => format!("{} expanded · searching…", run.step),
            },
            None if pane.index < search.live.results().len() => "cannot search this board".into(),
            None => String::new(),
        };
        ui.add(Label::new(score).wrap());
    }
}

fn describe_race(mut caption: ResMut<Caption>, search: ShownSearch, map: Res<TileMap>) {
    caption.status = format!("Step {}", search.playhead.step());
    if let Some(refusal) = search.refusal() {
        caption.sentence = (as_sentence(refusal), CARD);
    } else if let (Some(ginger), Some(grey)) = (search.run(0), search.run(1)) {
        caption.sentence = (
            race_sentence(&map.board, ginger.outcome(), grey.outcome()),
            CARD,
        );
    }
}
