package profile

import "errors"

// Refusal names, in the plural, what is not defined or decided under owl-rl.
// It matches errors.ErrUnsupported.
type Refusal string

// What owl-rl refuses.
const (
	NormalForms Refusal = "normal forms"
	Reductions  Refusal = "reductions"
	Hashes      Refusal = "hashes up to equivalence"
	Containment Refusal = "tests of query containment"
)

func (r Refusal) Error() string {
	return string(r) + " are not supported under the regime owl-rl, whose rules do not decide all of OWL; use rdfs or a weaker regime"
}

func (Refusal) Unwrap() error { return errors.ErrUnsupported }
