package results

import (
	"encoding/xml"
	"fmt"
	"strings"

	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/syntax/xmlscan"
	"github.com/tacit/tacit/rdf"
)

const xmlOpening = `<?xml version="1.0" encoding="UTF-8"?>
<sparql xmlns="http://www.w3.org/2005/sparql-results#">
`

type xmlEncoder struct{ names [][]byte }

func (e *xmlEncoder) head(dst []byte, variables []rdf.Term) []byte {
	dst = append(dst, xmlOpening+"  <head>\n"...)
	for i, v := range variables {
		e.names = append(e.names, xmlscan.AppendValue(nil, v.Value()))
		dst = append(append(append(dst, "    <variable name="...), e.names[i]...), "/>\n"...)
	}
	return append(dst, "  </head>\n  <results>\n"...)
}

func (e *xmlEncoder) row(dst []byte, row []rdf.Term) ([]byte, error) {
	dst = append(dst, "    <result>\n"...)
	for i, t := range row {
		if t == rdf.Any {
			continue
		}
		d := describe(t)
		for _, text := range [...]string{d.value, d.datatype} {
			for _, r := range text {
				if (r < ' ' || r > '~') && !xmlscan.IsChar(r) {
					return nil, fmt.Errorf("XML cannot hold the character %U of %.80s; choose json or tsv", r, t)
				}
			}
		}
		dst = append(append(dst, "      <binding name="...), e.names[i]...)
		dst = append(append(dst, "><"...), d.kind...)
		if d.language != "" {
			dst = xmlscan.AppendValue(append(dst, " xml:lang="...), d.language)
		}
		if d.datatype != "" {
			dst = xmlscan.AppendValue(append(dst, " datatype="...), d.datatype)
		}
		dst = xmlscan.AppendText(append(dst, '>'), d.value)
		dst = append(append(append(dst, "</"...), d.kind...), "></binding>\n"...)
	}
	return append(dst, "    </result>\n"...), nil
}

func (*xmlEncoder) tail(dst []byte) []byte { return append(dst, "  </results>\n</sparql>\n"...) }

type xmlDocument struct {
	XMLName   xml.Name `xml:"http://www.w3.org/2005/sparql-results# sparql"`
	Variables []struct {
		Name string `xml:"name,attr"`
	} `xml:"head>variable"`
	Results *struct {
		Rows []struct {
			Bindings []xmlBinding `xml:"binding"`
		} `xml:"result"`
	} `xml:"results"`
	Boolean *string `xml:"boolean"`
}

type xmlBinding struct {
	Name  string `xml:"name,attr"`
	Terms []struct {
		XMLName  xml.Name
		Value    string     `xml:",chardata"`
		Language string     `xml:"http://www.w3.org/XML/1998/namespace lang,attr"`
		Datatype string     `xml:"datatype,attr"`
		Children []struct{} `xml:",any"`
	} `xml:",any"`
}

func (b xmlBinding) bind(row []rdf.Term, columns map[string]int) error {
	if len(b.Terms) != 1 || len(b.Terms[0].Children) > 0 {
		return fmt.Errorf("the binding of %q must hold one uri, bnode or literal", b.Name)
	}
	t := b.Terms[0]
	d := describedTerm{t.XMLName.Local, t.Value, t.Language, t.Datatype}
	if d.kind != "literal" {
		d.value = strings.Trim(d.value, " \t\r\n")
	}
	return d.bind(row, columns, b.Name)
}

func readXML(body []byte) (*algebra.Values, *bool, error) {
	var doc xmlDocument
	if err := xml.Unmarshal(body, &doc); err != nil {
		return nil, nil, err
	}
	if (doc.Boolean == nil) == (doc.Results == nil) {
		return nil, nil, errNoAnswer
	}
	if doc.Boolean != nil {
		switch strings.TrimSpace(*doc.Boolean) {
		case "true", "1":
			return nil, new(true), nil
		case "false", "0":
			return nil, new(false), nil
		}
		return nil, nil, fmt.Errorf("expected true or false, found %.40q", *doc.Boolean)
	}
	var names []string
	for _, v := range doc.Variables {
		names = append(names, v.Name)
	}
	values, columns, err := newValues(names, len(doc.Results.Rows))
	if err != nil {
		return nil, nil, err
	}
	for i, result := range doc.Results.Rows {
		for _, binding := range result.Bindings {
			if err := binding.bind(values.Rows[i], columns); err != nil {
				return nil, nil, fmt.Errorf("result %d: %w", i+1, err)
			}
		}
	}
	return values, nil, nil
}
