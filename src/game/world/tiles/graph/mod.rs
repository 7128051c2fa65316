//! A graph, as cushions on a lawn with paths between them. The search's colours, marks and numbers are those of tiles.

pub(super) mod far;
mod labels;

use bevy_egui::egui::{Rect, StrokeKind, vec2};

use self::labels::Signs;
use super::{TileInView, TileOverlay, TilesInView, arrows::draw_paths};
use crate::Link;
use crate::game::world::prelude::*;

const LAWN: Color32 = Color32::from_rgb(198, 216, 150);
const CUSHION: Color32 = Color32::from_rgb(255, 246, 226);
const SAND: [Color32; 2] = [
    Color32::from_rgb(244, 226, 182),
    Color32::from_rgb(164, 128, 78),
];
/// An edge by which a node was reached.
const TRODDEN: [Color32; 2] = [
    Color32::from_rgb(206, 158, 96),
    Color32::from_rgb(110, 72, 36),
];

/// More edges than this, or more points of them, are only a haze, and a slow one. Then just those at hand are drawn.
const MOST_EDGES: usize = 2500;
const MOST_INK: f32 = 150_000.0;
/// With more, a path is a plain line, and there are no flowers.
const MOST_FINE_EDGES: usize = 300;

/// An edge on the screen.
struct Road {
    edge: Link,
    ends: [Pos2; 2],
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (sow_lawns, spread_lawns).chain().in_set(Phase::Draw),
    );
}

/// It is a mesh of its own because, being opaque, it spares a software renderer the blending that a mark needs.
#[derive(Component)]
struct Lawn;

fn sow_lawns(
    mut commands: Commands,
    (mut meshes, mut materials): (ResMut<Assets<Mesh>>, ResMut<Assets<ColorMaterial>>),
    panes: Query<Entity, Added<Pane>>,
) {
    for pane in &panes {
        let green = materials.add(Color::srgb_u8(LAWN.r(), LAWN.g(), LAWN.b()));
        let square = Mesh2d(meshes.add(Rectangle::default()));
        commands.spawn((
            Name::new("Lawn"),
            Lawn,
            square,
            MeshMaterial2d(green),
            InPane(pane),
        ));
    }
}

fn spread_lawns(
    mut lawns: Query<(&mut Transform, &mut Visibility, &InPane), With<Lawn>>,
    panes: Query<&Pane>,
) -> Result {
    for (mut transform, mut visibility, pane) in &mut lawns {
        let pane = panes.get(pane.0)?;
        visibility.set_if_neq(if pane.shape.is_graph() {
            Visibility::Visible
        } else {
            Visibility::Hidden
        });
        transform.translation = pane.to_world(pane.rect.center()).extend(z::LAWN);
        transform.scale = Vec3::new(
            pane.rect.width() / pane.tile,
            (pane.rect.height() - 6.0) / pane.tile,
            1.0,
        );
        transform.translation.y += 3.0 / pane.tile;
    }
    Ok(())
}

pub(super) fn draw_graphs(
    mut panes: Query<(Entity, &mut Marks, &TilesInView)>,
    cats: Query<(&PathFollower, &Transform, &InPane)>,
    overlay: Option<Res<TileOverlay>>,
    search: Res<LiveSearch>,
    cursor: Res<Cursor>,
    map: ShownMap,
    (gui, settings): (Res<Gui>, Res<Settings>),
) {
    for (entity, mut marks, TilesInView(nodes)) in panes
        .iter_mut()
        .filter(|(_, marks, _)| marks.pane.shape.is_graph())
    {
        let (graph, pane) = (&**map.board(), marks.pane.clone());
        let run = search.run(pane.index).filter(|_| overlay.is_none());
        let taken = run
            .and_then(|run| run.timeline.taken_at(run.step))
            .map(|(node, _)| node);
        let (roads, are_all) = roads_in_view(graph, &pane, [taken, cursor.tile]);
        let seen: Vec<_> = nodes.iter().filter(|node| pane.shows(node.pos)).collect();
        let cat = cats
            .iter()
            .find(|(cat, _, own)| own.0 == entity && cat.is_walking());
        let mut signs = Signs::new(
            &gui,
            &pane,
            seen.len(),
            cat.map(|(_, at, _)| pane.to_screen(at.translation.xy())),
        );
        signs.name_nodes(graph, &seen, &roads);

        let is_fine = roads.len() <= MOST_FINE_EDGES && !pane.is_far();
        if is_fine && are_all && pane.tile >= 40.0 {
            plant_flowers(&mut marks, &roads, &signs);
        }
        let is_parent = |parent, child: Pos| {
            nodes[child.x as usize]
                .state
                .is_some_and(|it| it.parent == Some(parent))
        };
        for road @ Road { edge, .. } in &roads {
            let leads_on = run.is_some_and(|run| run.timeline.options().backward) || !edge.one_way;
            let is_trodden =
                is_parent(edge.from, edge.to) || (leads_on && is_parent(edge.to, edge.from));
            draw_road(
                &mut marks,
                road,
                if is_trodden { TRODDEN } else { SAND },
                is_fine,
            );
        }
        search
            .run(pane.index)
            .inspect(|run| draw_paths(&mut marks, run, &Palette::of(&settings)));
        for road in roads
            .iter()
            .filter(|road| road.edge.one_way && !pane.is_far())
        {
            let (tip, size) = (signs.claim_arrowhead(road), signs.arrowhead());
            marks.arrowhead(tip, (road.ends[1] - road.ends[0]).normalized() * size, INK);
        }
        if far::dotted_area(graph, &pane).is_none() {
            for node in seen {
                draw_node(&mut marks, node);
            }
        }
        let are_priced = signs.price_roads(&roads);
        if !are_all {
            signs.footnote("Too many edges to draw. Zoom in, or point at a node.");
        } else if !are_priced {
            signs.footnote("Zoom in for the names and the costs.");
        }
    }
}

/// The edges to draw, and whether those are all that are in view.
fn roads_in_view(graph: &Board, pane: &Pane, at_hand: [Option<Pos>; 2]) -> (Vec<Road>, bool) {
    let centres: Vec<_> = graph.positions().map(|node| pane.centre(node)).collect();
    let is_few = graph.links().len() <= MOST_EDGES;
    let is_in_view = |edge: &&Link| {
        let [from, to] = [edge.from, edge.to].map(|node| centres[node.x as usize]);
        // Of a large graph, those that only pass over would hide the rest.
        if is_few {
            Rect::from_two_pos(from, to).intersects(pane.rect)
        } else {
            pane.rect.contains(from) || pane.rect.contains(to)
        }
    };
    let road = |edge: &Link| Road {
        edge: *edge,
        ends: pane
            .shape
            .edge_ends(graph, edge)
            .map(|end| pane.to_screen(end)),
    };
    let roads: Vec<_> = graph
        .links()
        .iter()
        .filter(is_in_view)
        .take(MOST_EDGES + 1)
        .map(road)
        .collect();
    let length = |road: &Road| road.ends[0].distance(road.ends[1]).min(pane.rect.width());
    if roads.len() <= MOST_EDGES && roads.iter().map(length).sum::<f32>() <= MOST_INK {
        return (roads, true);
    }
    let is_at_hand = |edge: &&Link| at_hand.into_iter().flatten().any(|node| edge.touches(node));
    (
        graph
            .links()
            .iter()
            .filter(is_at_hand)
            .take(MOST_FINE_EDGES)
            .map(road)
            .collect(),
        false,
    )
}

fn draw_road(marks: &mut Marks, road: &Road, [fill, rim]: [Color32; 2], is_fine: bool) {
    let width = (marks.pane.tile * if road.edge.one_way { 0.1 } else { 0.15 }).clamp(3.5, 18.0);
    let strokes = if is_fine {
        &[(width + 2.5, rim), (width, fill)][..]
    } else {
        &[(1.5, rim)]
    };
    for &(width, colour) in strokes {
        marks.shape(
            Shape::line_segment(road.ends, Stroke::new(width, colour)),
            colour,
        );
    }
}

/// A dot has no room for a frame, so an open one is darker.
fn dot_colour(node: &TileInView) -> Color32 {
    node.colour
        .unwrap_or(CUSHION)
        .lerp_to_gamma(Color32::BLACK, if node.framed { 0.4 } else { 0.0 })
}

fn draw_node(marks: &mut Marks, node: &TileInView) {
    let (centre, side) = (marks.pane.centre(node.pos), marks.pane.tile);
    let colour = node.colour.unwrap_or(CUSHION);
    if marks.pane.is_far() {
        return marks.tinted(
            AtlasCell::WHITE,
            centre,
            egui::Vec2::X * (side * 0.6).max(1.0),
            dot_colour(node),
        );
    }
    marks.tinted(
        AtlasCell::CUSHION,
        centre,
        egui::Vec2::X * side * 0.58,
        colour,
    );
    if node.framed {
        let frame = Stroke::new(1.5 + side * 0.03, colour.lerp_to_gamma(Color32::BLACK, 0.5));
        let square = Rect::from_center_size(centre, vec2(side, side));
        marks.shape(
            Shape::rect_stroke(square, side * 0.13, frame, StrokeKind::Outside),
            frame.color,
        );
    }
}

/// Here and there, and never in the way.
fn plant_flowers(marks: &mut Marks, roads: &[Road], signs: &Signs) {
    const BED: f32 = 2.7;
    let pane = marks.pane.clone();
    let [first, last] = [pane.rect.left_bottom(), pane.rect.right_top()]
        .map(|it| (pane.to_world(it) / BED).floor().as_ivec2());
    let beds = (first.y..=last.y.min(first.y.saturating_add(20))).flat_map(|y| {
        (first.x..=last.x.min(first.x.saturating_add(40))).map(move |x| IVec2::new(x, y))
    });
    for bed in beds {
        let [x, y, _, luck] = (bed.x.wrapping_mul(7919) ^ bed.y.wrapping_mul(104_729))
            .wrapping_mul(-1_640_531_535)
            .to_be_bytes();
        let at = pane.to_screen((bed.as_vec2() + Vec2::new(x.into(), y.into()) / 256.0) * BED);
        let room = Rect::from_center_size(at, egui::Vec2::splat(pane.tile * 0.9));
        let point = |at: Pos2| Vec2::new(at.x, at.y);
        let is_off_road = roads
            .iter()
            .all(|road| distance_to_segment(point(at), road.ends.map(point)) > pane.tile * 0.7);
        if luck % 2 == 0 && is_off_road && signs.is_free(room) && pane.rect.contains_rect(room) {
            marks.tinted(
                AtlasCell::FLOWERS,
                at,
                egui::Vec2::X * pane.tile * 0.3,
                Color32::WHITE,
            );
        }
    }
}
