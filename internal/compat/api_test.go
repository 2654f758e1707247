package compat

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestAPIKeepsItsPromises(t *testing.T) {
	a := api{t: t, aliases: map[*types.TypeName]string{}}
	var objects []types.Object
	for _, p := range publicPackages(t) {
		for _, name := range p.Scope().Names() {
			if object := p.Scope().Lookup(name); object.Exported() {
				objects = append(objects, object)
			}
		}
	}
	for _, object := range objects {
		if alias, ok := object.(*types.TypeName); ok && alias.IsAlias() {
			if named, ok := types.Unalias(alias.Type()).(*types.Named); ok && !visible(named.Obj()) {
				a.aliases[named.Obj()] = qualified(alias)
			}
		}
	}
	for _, object := range objects {
		a.describe(object)
	}
	Check(t, "testdata/api.txt", a.lines)
}

// publicPackages loads the compiler's own view of each public package.
func publicPackages(t *testing.T) []*types.Package {
	var paths []string
	for _, file := range sourceFiles(t) {
		if file.public() && !slices.Contains(paths, module+file.folder) {
			paths = append(paths, module+file.folder)
		}
	}
	list := exec.CommandContext(t.Context(), "go", append([]string{"list", "-export", "-f", "{{.ImportPath}} {{.Export}}"}, paths...)...)
	list.Stderr = t.Output()
	output, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	exports := map[string]string{}
	for line := range strings.Lines(string(output)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		exports[path] = file
	}
	loader := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	var packages []*types.Package
	for _, path := range paths {
		p, err := loader.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		packages = append(packages, p)
	}
	return packages
}

// api gathers a line for each thing that a user's code can depend on.
type api struct {
	t       *testing.T
	aliases map[*types.TypeName]string // the public names of internal types
	subject string                     // what is being described
	lines   []string
}

func (a *api) promise(format string, args ...any) {
	a.lines = append(a.lines, a.subject+" "+fmt.Sprintf(format, args...))
}

func (a *api) describe(object types.Object) {
	a.subject = qualified(object)
	switch object := object.(type) {
	case *types.Const:
		a.promise("const %s = %s", a.spell(object.Type()), object.Val().ExactString())
	case *types.Var:
		a.promise("var %s", a.spell(object.Type()))
	case *types.Func:
		a.promise("%s", a.spell(object.Type()))
	case *types.TypeName:
		a.describeType(types.Unalias(object.Type()))
	}
}

func (a *api) describeType(t types.Type) {
	named, ok := t.(*types.Named)
	if !ok || visible(named.Obj()) && qualified(named.Obj()) != a.subject {
		a.promise("type = %s", a.spell(t))
		return
	}
	if structure, ok := t.Underlying().(*types.Struct); ok {
		a.promise("type%s struct", a.typeParameters(named.TypeParams()))
		a.describeFields(t, structure, map[*types.Struct]bool{})
	} else {
		a.promise("type%s %s", a.typeParameters(named.TypeParams()), a.spell(t.Underlying()))
	}
	// A type that is used only by pointer may gain any field.
	byPointer := types.NewMethodSet(types.NewPointer(t)).Len() > types.NewMethodSet(t).Len()
	if types.Comparable(t) && !byPointer {
		a.promise("is comparable")
	}
	for receiver, holder := range map[string]types.Type{"value": t, "pointer": types.NewPointer(t)} {
		for method := range types.NewMethodSet(holder).Methods() {
			if m := method.Obj(); m.Exported() {
				a.promise("%s method %s%s", receiver, m.Name(), strings.TrimPrefix(a.spell(m.Type()), "func"))
			}
		}
	}
}

// describeFields lists the fields of structure that outer has, promoted ones too.
func (a *api) describeFields(outer types.Type, structure *types.Struct, seen map[*types.Struct]bool) {
	seen[structure] = true
	for i := range structure.NumFields() {
		field := structure.Field(i)
		if found, _, _ := types.LookupFieldOrMethod(outer, true, nil, field.Name()); field.Exported() && found == field {
			a.promise("field %s", strings.TrimSpace(field.Name()+" "+a.spell(field.Type())+" "+structure.Tag(i)))
		}
		inner := field.Type().Underlying()
		if pointer, ok := inner.(*types.Pointer); ok {
			inner = pointer.Elem().Underlying()
		}
		if embedded, ok := inner.(*types.Struct); ok && field.Embedded() && !seen[embedded] {
			a.describeFields(outer, embedded, seen)
		}
	}
}

// spell writes a type without what may change freely: the names of parameters,
// and where the type behind an alias lives. It reports a type that users cannot name.
func (a *api) spell(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		name, aliased := a.aliases[t.Obj()]
		if !aliased {
			name = qualified(t.Obj())
			if !visible(t.Obj()) {
				a.t.Errorf("%s leaks %s", a.subject, name)
			}
		}
		var arguments []string
		for argument := range t.TypeArgs().Types() {
			arguments = append(arguments, a.spell(argument))
		}
		return name + bracketed(arguments)
	case *types.Pointer:
		return "*" + a.spell(t.Elem())
	case *types.Slice:
		return "[]" + a.spell(t.Elem())
	case *types.Map:
		return "map[" + a.spell(t.Key()) + "]" + a.spell(t.Elem())
	case *types.Signature:
		text := "func" + a.typeParameters(t.TypeParams()) + a.tuple(t.Params(), t.Variadic())
		if t.Results().Len() > 0 {
			text += " " + a.tuple(t.Results(), false)
		}
		return text
	default:
		text := types.TypeString(t, func(p *types.Package) string { return strings.TrimPrefix(p.Path(), module) })
		if strings.Contains(text, "internal/") {
			a.t.Errorf("%s leaks %s", a.subject, text)
		}
		return text
	}
}

func (a *api) tuple(variables *types.Tuple, variadic bool) string {
	var parts []string
	for variable := range variables.Variables() {
		parts = append(parts, a.spell(variable.Type()))
	}
	if last := len(parts) - 1; variadic {
		parts[last] = "..." + strings.TrimPrefix(parts[last], "[]")
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

func (a *api) typeParameters(list *types.TypeParamList) string {
	var parts []string
	for parameter := range list.TypeParams() {
		parts = append(parts, parameter.Obj().Name()+" "+a.spell(parameter.Constraint()))
	}
	return bracketed(parts)
}

func bracketed(parts []string) string {
	if len(parts) == 0 {
		return ""
	}
	return "[" + strings.Join(parts, ", ") + "]"
}

func visible(object types.Object) bool {
	return object.Pkg() == nil || object.Exported() && !isInternal(object.Pkg().Path())
}

func qualified(object types.Object) string {
	if object.Pkg() == nil {
		return object.Name()
	}
	return strings.TrimPrefix(object.Pkg().Path(), module) + "." + object.Name()
}
