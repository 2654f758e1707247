// Package endpoint serves a closure over HTTP, read-only.
//
// A [Handler] has these routes:
//
//	/sparql              the query operation of the SPARQL 1.1 Protocol, or, with no query, a service description
//	/tableau             the same for a tableau query, over the default graph
//	/graph?default       the legal triples that queries match in the default graph
//	/graph?graph=IRI     the same for a named graph
//	/proof?triple=S+P+O  a shortest proof, as JSON, text/plain or text/vnd.graphviz
//	/health              "ok"
//	/                    a workbench for the browser; its routes below /api/ may change
//
// Each request reads one snapshot, and ends when its client leaves. Results
// stream. A failure within the first 64 KiB has a status:
//
//	400  a malformed request or query, or an update
//	401  no token, or the wrong one
//	403  a host or an origin that is not listed
//	404  no such route or graph, or a triple that does not follow
//	405  another method
//	406  no format that the client accepts
//	408  a request that arrives too slowly
//	413  too large a request, or 414 if it is the URL
//	415  another type of body, or another charset than UTF-8
//	422  an inconsistent graph, or a graph or service that is not available
//	503  too many queries at once
//	504  the time limit
//	507  the memory limit
//
// A later failure breaks the connection, so that the result never looks complete.
// Middleware must let that panic, [net/http.ErrAbortHandler], pass. It must also
// keep [net/http.ResponseController] working, which cuts off slow clients.
//
// An error is plain text, unless Accept names application/problem+json. Then it
// has "title", "status" and "detail", and for a syntax error "line" and "column".
//
// No request reads a file, and none fetches anything unless [WithQueryOptions] allows it.
package endpoint
