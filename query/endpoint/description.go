package endpoint

import (
	"fmt"
	"strings"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

// serveDescription answers with a SPARQL 1.1 Service Description.
func (x *exchange) serveDescription() error {
	return x.answerWithGraph(func() (*engine.Graph, error) {
		regime, endpoint := x.Dataset.Reasoner().Regime(), ""
		if address := x.address(); address != "" {
			endpoint = fmt.Sprintf("sd:endpoint %s ;", rdf.IRI(address))
		}
		text := fmt.Sprintf(`
PREFIX sd: <http://www.w3.org/ns/sparql-service-description#>
PREFIX ent: <http://www.w3.org/ns/entailment/>
PREFIX profile: <http://www.w3.org/ns/owl-profile/>
PREFIX format: <http://www.w3.org/ns/formats/>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
[] a sd:Service ; %s
  sd:supportedLanguage sd:SPARQL11Query ;
  sd:resultFormat format:SPARQL_Results_JSON, format:SPARQL_Results_XML, format:SPARQL_Results_TSV, format:SPARQL_Results_CSV,
    format:Turtle, format:N-Triples, format:RDF_XML, format:JSON-LD, format:N-Quads, format:TriG ;
  sd:defaultEntailmentRegime %s ;
  rdfs:comment "Queries are answered under the regime %v." ;
  sd:defaultDataset [ a sd:Dataset ; sd:defaultGraph [ a sd:Graph ] ] .`, endpoint, describeRegime(regime), regime)
		data, err := engine.Read(x.req.Context(), parser.Reader(strings.NewReader(text), parser.Turtle))
		if err != nil {
			return nil, err
		}
		return data.Default(), nil
	})
}

// describeRegime returns Turtle. A regime that the W3C has not named is a blank node.
func describeRegime(regime closure.Regime) string {
	switch regime {
	case closure.Simple:
		return "ent:Simple"
	case closure.RDF:
		return "ent:RDF"
	case closure.RDFS:
		return "ent:RDFS"
	case closure.OWLRL:
		return "ent:OWL-RDF-Based ; sd:defaultSupportedEntailmentProfile profile:RL"
	default:
		return fmt.Sprintf(`[ a sd:EntailmentRegime ; rdfs:label "%v" ]`, regime)
	}
}
