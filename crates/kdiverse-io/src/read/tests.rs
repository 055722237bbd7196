//! What the readers hand to the rest of this crate, beyond their public interface.

use kdiverse::Capacity;

use crate::*;

fn source(text: &str) -> Source {
    Source::bytes("input", text.into())
}

fn graph(text: &str, options: GraphOptions) -> NamedGraph {
    read_graph(&source(text), &options, &mut Notes::new()).unwrap()
}

fn costs(graph: &NamedGraph) -> (Vec<Option<u128>>, u32) {
    let (costs, scale) = graph.vertex_costs.as_ref().unwrap();
    (costs.iter().map(Capacity::value).collect(), *scale)
}

#[test]
fn every_format_with_nodes_gives_their_places_costs_and_labels() {
    let gml = r#"graph [ node [ id 1 label "A" graphics [ x 1.5 y -2 ] price 0.5 ] node [ id 2 ] ]"#;
    let json =
        r#"{"nodes": [{"id": 1, "name": "A", "pos": [1.5, -2], "price": 0.5}, {"id": 2}], "edges": []}"#;
    let graphml = r#"<graphml><key id="k" for="node" attr.name="price"/><graph><node id="1"><data key="k">0.5</data>
        <data key="g"><y:Shape><y:Geometry x="1.5" y="-2"/><y:NodeLabel>A</y:NodeLabel></y:Shape></data></node>
        <node id="2"/></graph></graphml>"#;
    let options = GraphOptions::new().vertex_cost("price");
    let with_table = options.clone().nodes(source("Label;Id;Lat;Lon;Price\nA;1;-2;1,5;0,5\n"));
    for (text, options) in [(gml, &options), (json, &options), (graphml, &options), ("1 2", &with_table)] {
        let graph = graph(text, options.clone());
        assert_eq!(graph.coordinates, Some(vec![Some([1.5, -2.0]), None]), "{text}");
        assert_eq!(costs(&graph), (vec![Some(5), Some(10)], 1));
        assert_eq!([graph.label(0), graph.label(1)], [Some("A"), None]);
    }
}

#[test]
fn tntp_gives_zones_and_takes_a_node_file() {
    let nodes = Source::bytes("node.tntp", "Node\tX\tY\t;\n2\t5\t6\t;\n40\t7\t8\t;\n".into());
    let text = "<NUMBER OF ZONES> 3\n<FIRST THRU NODE> 4\n2 40 9 ;\n40 3 9 ;\n";
    let graph = graph(text, GraphOptions::new().nodes(nodes));
    assert_eq!(graph.zones, [0, 1]);
    assert_eq!(graph.coordinates, Some(vec![Some([5.0, 6.0]), None, Some([7.0, 8.0])]));
}

#[test]
fn a_weight_in_the_measure_is_not_also_the_capacity() {
    let json = r#"[{"from": "a", "to": "b", "weight": 0.25}, {"from": "b", "to": "c", "weight": 3}]"#;
    for text in ["from,to,weight\na,b,0.25\nb,c,3", json] {
        let graph = graph(text, GraphOptions::new().weight("weight"));
        assert_eq!(graph.edge_weights, Some((vec![25, 300], 2)));
        assert_eq!(graph.capacity_origin, "every edge has capacity 1 (the file gives none)");
        assert_eq!(graph.direction, "directed, since the file does not say");
    }
}

#[test]
fn a_poset_keeps_its_order_spans_and_weights() {
    let elements = "elements: [{name: x, leaves: a, weight: 0.5}, {name: y, enters: a, leaves: b}]";
    let read = |family: &str| {
        read_poset(&source(&format!("{family}\n{elements}")), &TextOptions::new(), &mut Notes::new())
    };
    let poset = read("order: [[a, b]]").unwrap();
    assert_eq!((poset.order, poset.sets), (vec![(0, 1)], None));
    assert_eq!(poset.spans, [(None, Some(0)), (Some(0), Some(1))]);
    assert_eq!(poset.weights, Some((vec![5, 10], 1)));
    assert_eq!(read("sets: [[], [a, b]]").unwrap().sets, Some(vec![vec![], vec![0, 1]]));
}

#[test]
fn a_lattice_keeps_its_solutions_as_positions() {
    let text = "orders: {x: [p, q], y: [r, q, p]}\nsolutions: [{y: p, x: q}, {x: p, y: q}]";
    let lattice = read_lattice(&source(text), &TextOptions::new(), &mut Notes::new()).unwrap();
    assert_eq!(lattice.solutions, [[1, 2], [0, 1]]);
}

#[test]
fn names_append_as_they_print() {
    for names in [Names::numbered(9, 2), Names::from_sorted(vec![9, 10]), Names::verbatim(["9", "10"])] {
        let mut buffer = Vec::new();
        (0..2).for_each(|index| names.append_to(index, &mut buffer));
        assert_eq!(buffer, b"910");
        assert_eq!([names.position("10"), names.position("010"), names.position("8")], [Some(1), None, None]);
    }
}

#[test]
fn stated_roles_replace_what_a_graph_in_memory_has() {
    let frame = |titles: [&str; 3], columns: [Vec<i64>; 3]| {
        let height = columns[0].len();
        Frame::new(titles.map(Into::into).into(), height, move |at, _| Ok(Cells::Whole(columns[at].clone())))
            .unwrap()
    };
    let edges = frame(["n", "way", "w"], [vec![2, 3], vec![-1, 0], vec![7, 8]]);
    let nodes = frame(["c", "e", "s"], [vec![4, 5, 6], vec![1, 2, 3], vec![0, 0, 9]]);
    let attach = |roles: &[(&str, Role)]| {
        let text = roles.iter().fold(TextOptions::new(), |text, &(title, role)| text.column(title, role));
        let plain = graph("a,b,1.5\nb,c,4", GraphOptions::new());
        attach_attributes(plain, [&edges, &nodes], &GraphOptions::new().text(text), &mut Notes::new())
    };
    use Role::{Cost, Direction, Multiplier, Weight, X, Y};
    let roles = [("n", Multiplier), ("way", Direction), ("w", Weight), ("c", Cost), ("e", X), ("s", Y)];
    let (graph, _) = attach(&roles).unwrap();
    let edge =
        |at| (graph.network.ends(at), graph.network.is_undirected(at), graph.network.capacity(at).value());
    assert_eq!(
        ([edge(0), edge(1)], graph.scale),
        ([((1, 0), false, Some(30)), ((1, 2), true, Some(120))], 1)
    );
    assert_eq!(
        (&graph.edge_weights, costs(&graph).0),
        (&Some((vec![7, 8], 0)), vec![Some(4), Some(5), Some(6)])
    );
    assert_eq!(graph.coordinates.unwrap()[2], Some([3.0, 9.0]));
    assert_eq!(attach(&[("w", Role::Capacity)]).unwrap().0.network.capacity(1).value(), Some(8));
    assert!(attach(&[("lanes", Multiplier)]).unwrap_err().message().contains("is not a column"));
}
