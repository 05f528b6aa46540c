package editor_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"zipperlang/editor"
)

func TestBookmarksRestore(t *testing.T) {
	for seed, source := range withCourse(60) {
		s, restored, random := newSession(source), newSession(source), rand.New(rand.NewPCG(2, uint64(seed)))
		for range 30 {
			wander(t.Context(), s, random)
			wander(t.Context(), restored, random) // so that the two have a part in common
		}
		var saved editor.Bookmark
		if err := json.Unmarshal([]byte(asJSON(s.Bookmark())), &saved); err != nil {
			t.Fatal(err)
		}
		if err := restored.Restore(t.Context(), saved); err != nil || runOf(restored.Position()) != runOf(s.Position()) ||
			asJSON(restored.Bookmark()) != asJSON(saved) {
			t.Fatalf("%s\n%s gives %v and %s", source, asJSON(saved), err, asJSON(restored.Position()))
		}
	}
}

const bookmarked = "x := 0\nthread p[i in 0..2] do local t := any in 1..3; x := 10 * x + t; await x > 10 end"

// Links hold bookmarks, so this one must give this run in every release.
func TestFrozenBookmark(t *testing.T) {
	var saved editor.Bookmark
	if err := json.Unmarshal([]byte(`{"steps":17,"length":25,"decisions":[[1,2,0],[2,2,2]]}`), &saved); err != nil {
		t.Fatal(err)
	}
	s := newSession(bookmarked)
	if err := s.Restore(t.Context(), saved); err != nil {
		t.Fatal(err)
	}
	var run []string
	for _, row := range s.Trace(0).Rows {
		run = append(run, row.Thread+" "+row.Rule)
		for _, change := range row.Changes {
			run = append(run, change.Value.String())
		}
	}
	const want = "main SAssign 0 p[1] SChoose 3 p[1] SAssign 3 p[2] SChoose 1 p[2] SAssign 31 p[2] SAwait p[0] SChoose 1 p[0] SAssign 311 p[0] SAwait"
	if got := strings.Join(run, " "); got != want || s.Position().Steps != 17 {
		t.Errorf("at step %d of %s", s.Position().Steps, got)
	}
}

// The usual move of a timed program is frozen too: ordinary steps, then the next event, then an idle.
func TestFrozenTimedBookmark(t *testing.T) {
	s := newSession("thread a do idle; delay 2..4 end\nthread b do delay 5; delay 1 end")
	if err := s.Restore(t.Context(), editor.Bookmark{Length: 18, Decisions: [][3]int64{{4, 1, -2}, {5, 1, 0}, {7, 1, 2}}}); err != nil {
		t.Fatal(err)
	}
	var run []string
	for _, row := range s.Trace(0).Rows {
		run = append(run, fmt.Sprint(row.Thread, " ", row.Rule, " ", *row.Time))
	}
	const want = "b SDelay 0, a SIdle 2, a SDelay 2, b SResume 5, b SDelay 5, b SResume 6, a SResume 6"
	if got := strings.Join(run, ", "); got != want {
		t.Error(got)
	}
}

func TestDamagedBookmarkChangesNothing(t *testing.T) {
	for _, damaged := range []editor.Bookmark{
		{Steps: -1}, {Steps: 2, Length: 1}, {Length: -1}, {Length: 1 << 60},
		{Length: 5, Cycle: new(int64(-1))}, {Length: 5, Cycle: new(int64(6))}, {Length: 5, Cycle: new(int64(2))},
		{Length: 5, Decisions: [][3]int64{{1, 9, 0}}},
		{Length: 5, Decisions: [][3]int64{{1, -1, 0}}},
		{Length: 5, Decisions: [][3]int64{{0, 1, 0}}},
		{Length: 5, Decisions: [][3]int64{{2, 1, 3}}},
		{Length: 5, Decisions: [][3]int64{{2, 1, -1}}},
		{Length: 5, Decisions: [][3]int64{{2, 2, 0}, {1, 2, 0}}},
	} {
		s := newSession(bookmarked)
		_ = s.Next(editor.Pick{})
		before := asJSON(s.Position())
		if err := s.Restore(t.Context(), damaged); err == nil || asJSON(s.Position()) != before {
			t.Errorf("%v gives %v at %s", damaged, err, asJSON(s.Position()))
		}
	}
}
