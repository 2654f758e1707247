package testkit

import (
	"flag"
	"sync"
	"testing"

	"pgregory.net/rapid"
)

// Check is rapid.Check with a fixed seed and no fail files, so that every run
// tries the same cases and leaves the tree clean. The environment variables
// RAPID_SEED and RAPID_CHECKS choose another seed and more cases.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if err := configureRapid(); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, property)
}

// configureRapid goes through flags because rapid has no other settings.
var configureRapid = sync.OnceValue(func() error {
	const unset, defaultSeed = "0", "1"
	if flag.Lookup("rapid.seed").Value.String() == unset {
		if err := flag.Set("rapid.seed", defaultSeed); err != nil {
			return err
		}
	}
	return flag.Set("rapid.nofailfile", "true")
})
