package rules

import "github.com/tacit/tacit/internal/syntax"

const (
	swap          = "http://www.w3.org/2000/10/swap/"
	logNamespace  = swap + "log#"
	mathNamespace = swap + "math#"
)

// builtinNamespaces hold the predicates that N3 reasoners compute rather than look up.
var builtinNamespaces = []syntax.Prefix{
	{Name: "log", IRI: logNamespace},
	{Name: "math", IRI: mathNamespace},
	{Name: "string", IRI: swap + "string#"},
	{Name: "list", IRI: swap + "list#"},
	{Name: "time", IRI: swap + "time#"},
	{Name: "crypto", IRI: swap + "crypto#"},
	{Name: "graph", IRI: swap + "graph#"},
	{Name: "set", IRI: swap + "set#"},
	{Name: "os", IRI: swap + "os#"},
	{Name: "e", IRI: "http://eulersharp.sourceforge.net/2003/03swap/log-rules#"},
	{Name: "prolog", IRI: "http://eulersharp.sourceforge.net/2003/03swap/prolog#"},
	{Name: "func", IRI: "http://www.w3.org/2007/rif-builtin-function#"},
	{Name: "pred", IRI: "http://www.w3.org/2007/rif-builtin-predicate#"},
}
