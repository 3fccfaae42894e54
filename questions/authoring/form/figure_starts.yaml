# How each type of figure begins in the editor. <role> becomes the question's parameter that suits
# the role, or else the role's fallback. An item whose role has neither is left out.

# Each role: a unit, the least and most that suit it, the usual names, and the fallback.
roles:
  span: [m, 1.5, 40, "l|ln|l1|span|length", "6[m]"]
  bay: [m, 2, 15, "l|b|bay.*|span|width", "5[m]"]
  panel: [m, 1, 8, "a|l|panel.*", "3[m]"]
  storey: [m, 2, 8, "h|hs|height|storey.*", "3.2[m]"]
  wall: [m, 1.5, 25, "h|height|depth", "5[m]"]
  long: [m, 6, 150, "l|lx|a|length", "24[m]"]
  short: [m, 6, 150, "b|ly|width|depth", "15[m]"]
  pile: [m, 4, 60, "l|length", "14[m]"]
  shaft: [m, 0.2, 2.5, "d|b|diameter", "0.8[m]"]
  footing: [m, 0.9, 20, "b|l|width", "2.4[m]"]
  layer: [m, 0.5, 30, "h|h1|t|t1", "4[m]"]
  b: [mm, 150, 1500, "b|bw|width", "300[mm]"]
  h: [mm, 200, 2500, "h|hw|d|height|depth", "600[mm]"]
  column: [mm, 200, 1500, "dc|hc|c|column", "400[mm]"]
  leg: [mm, 50, 600, "b|a|w|width", "150[mm]"]
  pitch: [mm, 40, 300, "s|p|pitch", "80[mm]"]
  arm: [mm, 50, 1500, "e|eccentricity", "250[mm]"]
  web: [mm, 4, 30, "tw|t", "10[mm]"]
  flange: [mm, 6, 60, "tf", "20[mm]"]
  plate: [mm, 4, 60, "t|tp", null]
  force: [kN, 0, 1000000, "p|pu|v|vu|f|t|tu|q|n", null]
  load: [kN/m, 0, 10000, "q|qu|w|wu|qd|wd", null]
  second_load: [kN/m, 0, 10000, "ql|wl", null]
  surcharge: [kPa, 0, 100, "q|qs|surcharge", null]

figures:
  beam:
    length: <span>
    loads:
      - {type: uniform, value: <load>}
      - {type: uniform, value: <second_load>}
      - {type: point, value: <force>, at: <span> / 2}
  truss:
    shape: pratt
    panels: 4
    panel_width: <panel>
    height: <storey>
    loads: [{value: <force>, at: bottom}]
  structure:
    joints:
      - {name: A, at: [0, 0]}
      - {name: B, at: [0, <storey>]}
      - {name: C, at: [<bay>, <storey>]}
      - {name: D, at: [<bay>, 0]}
    members: [A-B-C-D]
    supports: [{type: fixed, at: A}, {type: pin, at: D}]
    loads: [{type: uniform, value: <load>, at: B-C}, {value: <force>, at: B, direction: right}]
  concrete_section:
    b: <b>
    h: <h>
    bars: [{count: 3, diameter: "20[mm]", label: As}]
  steel_section: {shape: welded_i, h: <h>, b: <b>, tw: <web>, tf: <flange>}
  strain:
    h: <h>
    c: {value: <h> / 4, label: false}
    top_strain: 0.003
    layers: [{depth: {value: 0.9 * <h>, label: d}}]
  plate: {width: <leg>, thickness: <plate>, pull: <force>}
  bolt_group:
    rows: 3
    columns: 2
    pitch: <pitch>
    gauge: <pitch>
    load: {value: <force>, eccentricity: <arm>}
  weld_group:
    width: <leg>
    height: <h>
    load: {value: <force>, eccentricity: <arm>, from: near}
  joint: {column_depth: <column>, beam_depth: <h>}
  frame:
    bay_width: <bay>
    storey_height: <storey>
    lateral_loads: [{value: <force>}]
    beam_loads: [{value: <load>}]
  braced_bay: {width: <bay>, height: <storey>, lateral: <force>}
  plan:
    width: <long>
    depth: <short>
    points: [{type: mass, at: [<long> / 2, <short> / 2], unmeasured: true}]
    forces: [{value: <force>, direction: up}]
  masonry_wall:
    length: <bay>
    height: <storey>
    vertical_ties: [0, <bay>]
    horizontal_ties: [0, <storey>]
  footing: {width: <footing>, axial: <force>}
  pile: {length: <pile>, diameter: <shaft>, axial: <force>}
  retaining_wall: {height: <wall>, surcharge: <surcharge>}
  soil:
    layers: [{thickness: <layer>, soil: sand}, {soil: clay}]
    surcharge: <surcharge>
  pressure:
    length: <wall>
    diagrams: [{points: [{at: 0, value: 0}, {at: <wall>, value: {value: 1, label: p}}]}]
  graph:
    curves:
      - style: area
        points: [{x: 0, y: 0}, {x: <span> / 2, y: {value: 1, label: false}}, {x: <span>, y: 0}]
  drawing:
    alt: …
    items:
      - {type: line, points: [[0, 0], [<span>, 0]], pen: bold}
      - {type: dimension, from: [0, 0], to: [<span>, 0]}
  image: {}
