//! Links between tiles: stairs at the ends of one that goes both ways, and cat flaps at those of one that does not.

use super::{prelude::*, sprites::TileSprites};
use crate::Link;

/// With more in view, only the links of the tile pointed at show where they lead.
const MOST_ARCS: usize = 24;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        place_link_ends.in_set(Phase::Camera).after(place_cameras),
    );
    app.add_systems(
        Update,
        join_link_ends.in_set(Phase::Draw).after(SearchMarks),
    );
}

#[derive(Component, Default)]
pub struct Stairs;

#[derive(Component, Default)]
pub struct CatFlap;

/// The links that have an end in view. A graph draws its own.
fn links_in_view<'a>(board: &'a Board, pane: &Pane) -> impl Iterator<Item = &'a Link> + use<'a> {
    let (visible, links) = (
        pane.visible(board),
        if board.is_graph() { &[] } else { board.links() },
    );
    links
        .iter()
        .filter(move |link| visible.contains(link.from) || visible.contains(link.to))
}

fn place_link_ends(
    mut sprites: ParamSet<(TileSprites<Stairs>, TileSprites<CatFlap>)>,
    panes: Query<(Entity, &Pane)>,
    map: ShownMap,
    art: Res<Art>,
) {
    for (entity, pane) in &panes {
        let ends = |one_way: bool| {
            let links = links_in_view(map.board(), pane).take_while(|_| !pane.is_far());
            links
                .filter(move |link| link.one_way == one_way)
                .flat_map(|link| [link.from, link.to])
        };
        sprites
            .p0()
            .keep((entity, pane), ends(false), z::PROPS, || {
                (art.sprite(AtlasCell::STAIRS), Figure::PROP)
            });
        sprites.p1().keep((entity, pane), ends(true), z::PROPS, || {
            (art.sprite(AtlasCell::CAT_FLAP), Figure::PROP)
        });
    }
}

fn join_link_ends(
    mut panes: Query<&mut Marks>,
    search: Res<LiveSearch>,
    cursor: Res<Cursor>,
    map: ShownMap,
    gui: Res<Gui>,
) {
    for mut marks in &mut panes {
        let pane = marks.pane.clone();
        let path = search.run(pane.index).map_or(&[][..], Run::path);
        let are_few = links_in_view(map.board(), &pane).nth(MOST_ARCS).is_none();
        let is_shown = |link: &&Link| are_few || cursor.tile.is_some_and(|tile| link.touches(tile));
        for link in links_in_view(map.board(), &pane)
            .filter(is_shown)
            .take(MOST_ARCS)
        {
            let (arc, width) = (marks.arc(link.from, link.to), marks.width(0.035));
            // The path has drawn those that it takes.
            if !path.windows(2).any(|pair| link.joins(pair[0], pair[1])) {
                marks.dashes(
                    &arc,
                    Stroke::new(width + 2.0, CARD),
                    Stroke::new(width, FAINT_INK),
                );
            }
            if link.one_way {
                let [before, tip] = [3, 4].map(|step| arc[arc.len() * 3 / 4 + step - 4]);
                let ahead = (tip - before).normalized() * (pane.tile * 0.3).clamp(12.0, 22.0);
                marks.arrowhead(tip + ahead * 0.25, ahead * 1.45, CARD);
                marks.arrowhead(tip, ahead, INK);
            }
            if !pane.is_far() {
                let painter = gui.painter(pane.rect);
                PriceTag::new(&painter, link.cost, 13.0).paint(&painter, arc[arc.len() / 2]);
            }
        }
    }
}
