package parse

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

// show writes a part of the algebra in short, leaving out fields that are zero.
func show(v reflect.Value) string {
	switch x := v.Interface().(type) {
	case rdf.Term:
		switch {
		case x == rdf.Any:
			return "UNDEF"
		case x.Kind() == rdf.KindIRI:
			return x.Value()[strings.LastIndexAny(x.Value(), ":#")+1:]
		case x.Datatype() == rdf.XSDInteger:
			return x.Value()
		}
		return x.String()
	case algebra.Path:
		kind := [...]string{"", "^", "/", "|", "?", "*", "+", "!"}[x.Kind]
		if x.Parts != nil {
			return kind + show(reflect.ValueOf(x.Parts))
		}
		return kind + show(reflect.ValueOf(x.IRIs))
	case *algebra.Leaf:
		return show(reflect.ValueOf(x.Term))
	case *algebra.Call:
		return x.Function + show(reflect.ValueOf(x.Arguments))
	}
	var parts []string
	switch v.Kind() {
	case reflect.Interface:
		return show(v.Elem())
	case reflect.Pointer:
		return v.Elem().Type().Name() + "(" + show(v.Elem()) + ")"
	case reflect.Slice:
		for i := range v.Len() {
			parts = append(parts, show(v.Index(i)))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case reflect.Struct:
		for i := range v.NumField() {
			if !v.Field(i).IsZero() {
				parts = append(parts, show(v.Field(i)))
			}
		}
		return strings.Join(parts, " ")
	}
	return fmt.Sprint(v.Interface())
}
