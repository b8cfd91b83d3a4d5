package io.segmenta.layout.table;

/** A cell with its pin, and what its text stands for. */
record Labelled(Crossing crossing, Label label) {
  boolean is(Label.Kind kind) {
    return label.kind() == kind;
  }

  Entry cell() {
    return crossing.cell();
  }
}
