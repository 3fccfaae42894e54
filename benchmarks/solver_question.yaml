format: 1
id: benchmark-beam
title: Flexure and shear of a concrete beam
params:
  b: {from: 300, to: 500, step: 10, unit: mm}
  h: {from: 500, to: 800, step: 10, unit: mm}
  n: {values: [3, 4, 5, 6]}
  db: {values: [18, 20, 22, 25], unit: mm}
  fc: {from: 25, to: 40, step: 1, unit: MPa}
  L: {from: 5, to: 8, step: 0.1, unit: m}
  qD: {from: 10, to: 25, step: 0.5, unit: kN/m}
stem: >-
  A simple beam, [[b]] by [[h]], spans [[L]] and has [[n]] S400 bars of [[db]] at 60 mm from its face.
  The concrete's strength is [[fc]] and the dead load [[qD]]. What live load can it carry?
steps:
  fy: 400[MPa]
  d: {formula: "h - 60[mm]", unit: mm}
  As: {formula: n * pi * db^2 / 4, unit: mm^2}
  a: {formula: As * fy / (0.85 * fc * b), unit: mm}
  beta1: min(max(0.85 - 0.05 * (fc - 28[MPa]) / 7[MPa], 0.65), 0.85)
  c: {formula: a / beta1, unit: mm}
  eps_t: 0.003 * (d - c) / c
  phi: min(max(0.65 + 0.25 * (eps_t - fy / 200[GPa]) / 0.003, 0.65), 0.9)
  Mn: {formula: As * fy * (d - a / 2), unit: kN.m}
  phiMn: {formula: phi * Mn, unit: kN.m}
  Vc: {formula: "0.17 * sqrt(fc * 1[MPa]) * b * d", unit: kN}
  q_flexure: {formula: 8 * phiMn / L^2, unit: kN/m}
  q_shear: {formula: 2 * 0.75 * 3 * Vc / L, unit: kN/m}
  qu: {formula: "min(q_flexure, q_shear)", unit: kN/m}
  qL: {formula: (qu - 1.2 * qD) / 1.6, unit: kN/m}
answer: {steps: [qL]}
mistakes:
  - {set: {phi: 1}, why: The strength factor was left out.}
  - {set: {d: h}, why: The full depth was taken for the effective depth.}
  - {set: {qL: qu - qD}, why: The load factors were left out.}
