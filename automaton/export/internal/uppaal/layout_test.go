package uppaal_test

import (
	"image"
	"strings"
	"testing"
	"unicode/utf8"
)

// checkLayout requires that no label or location covers another, and that no edge runs through one.
// It takes a letter to be 7 by 16, and a location 20 across.
func checkLayout(t *testing.T, d document) {
	t.Helper()
	for _, template := range d.Templates {
		var boxes []image.Rectangle
		addLabels := func(labels ...xmlLabel) {
			for _, l := range labels {
				for i, line := range strings.Split(l.Text, "\n") {
					boxes = append(boxes, image.Rect(0, 0, 7*utf8.RuneCountInString(line), 16).Add(image.Pt(l.X, l.Y+16*i)))
				}
			}
		}
		centres := map[string]image.Point{}
		for _, l := range template.Locations {
			centres[l.ID] = image.Pt(l.X, l.Y)
			boxes = append(boxes, image.Rect(-10, -10, 10, 10).Add(centres[l.ID]))
			addLabels(append(l.Labels, l.Name)...)
		}
		for _, e := range template.Transitions {
			addLabels(e.Labels...)
		}
		for i, box := range boxes {
			for _, other := range boxes[:i] {
				if box.Overlaps(other) {
					t.Fatalf("in %s, %v covers %v", template.Name, box, other)
				}
			}
		}
		for _, e := range template.Transitions {
			from, to := centres[e.Source.Ref], centres[e.Target.Ref]
			way := []image.Point{from}
			for _, nail := range e.Nails {
				way = append(way, image.Pt(nail.X, nail.Y))
			}
			way = append(way, to)
			for _, box := range boxes {
				if !from.In(box) && !to.In(box) && crosses(way, box) {
					t.Fatalf("in %s, the edge %v runs through %v", template.Name, way, box)
				}
			}
		}
	}
}

// crosses takes a slanted line to fill its whole box.
func crosses(way []image.Point, box image.Rectangle) bool {
	for i, end := range way[1:] {
		line := image.Rectangle{way[i], end}.Canon()
		if line.Max = line.Max.Add(image.Pt(1, 1)); line.Overlaps(box) {
			return true
		}
	}
	return false
}
