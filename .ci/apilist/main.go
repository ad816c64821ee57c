// Apilist prints the exported API of the module in the working folder, one fact to a line. A later
// version is compatible if it prints every line that an earlier one does.
//
// A type is always written under its public name, so moving a type into an internal package behind
// an alias changes no line, and its fields and methods are still listed. The apidiff tool reports
// such a move as a break, and then does not compare the members.
package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"log"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
)

func main() {
	list := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Name}} {{.DepOnly}} {{.Export}}", "./...")
	list.Stderr = os.Stderr
	out, err := list.Output()
	if err != nil {
		log.Fatal(err)
	}
	var public []string
	exportData := map[string]string{}
	for line := range strings.Lines(string(out)) {
		f := strings.SplitN(strings.TrimSuffix(line, "\n"), " ", 4)
		if exportData[f[0]] = f[3]; f[1] != "main" && f[2] == "false" && !slices.Contains(strings.Split(f[0], "/"), "internal") {
			public = append(public, f[0])
		}
	}
	imports := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exportData[path]) })

	var facts []string
	publicName := map[string]string{} // by the name of an alias's target
	for _, path := range public {
		pkg, err := imports.Import(path)
		if err != nil {
			log.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				facts = append(facts, factsOf(path+"."+name, object)...)
				if alias, ok := object.Type().(*types.Alias); ok && alias.Obj() == object {
					publicName[types.Unalias(alias).String()] = path + "." + name
				}
			}
		}
	}
	qualified := regexp.MustCompile(`[\w./-]+/internal/[\w/]+\.\w+`)
	for _, fact := range facts {
		fmt.Println(qualified.ReplaceAllStringFunc(fact, func(name string) string {
			if alias, ok := publicName[name]; ok {
				return alias
			}
			return name
		}))
	}
}

func factsOf(name string, object types.Object) []string {
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("const %s %s = %s", name, object.Type(), object.Val().ExactString())}
	case *types.Var:
		return []string{fmt.Sprintf("var %s %s", name, object.Type())}
	case *types.Func:
		return []string{fmt.Sprintf("func %s %s", name, signature(object))}
	}
	t := types.Unalias(object.Type())
	facts := []string{fmt.Sprintf("type %s %s", name, t.Underlying())} // an interface may not even gain a method
	if s, ok := t.Underlying().(*types.Struct); ok {
		facts[0] = fmt.Sprintf("type %s struct", name)
		for field := range s.Fields() {
			if field.Exported() {
				facts = append(facts, fmt.Sprintf("field %s.%s %s embedded=%t", name, field.Name(), field.Type(), field.Embedded()))
			}
		}
	}
	if types.Comparable(t) {
		facts = append(facts, "comparable "+name)
	}
	for star, receiver := range []types.Type{t, types.NewPointer(t)} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if f := method.Obj().(*types.Func); f.Exported() {
				facts = append(facts, fmt.Sprintf("method (%s%s).%s %s", strings.Repeat("*", star), name, f.Name(), signature(f)))
			}
		}
	}
	return facts
}

// signature leaves out the names of the parameters, which a caller cannot depend on.
func signature(f *types.Func) string {
	list := func(tuple *types.Tuple) (names []string) {
		for v := range tuple.Variables() {
			names = append(names, v.Type().String())
		}
		return names
	}
	s := f.Signature()
	return fmt.Sprintf("%q -> %q variadic=%t", list(s.Params()), list(s.Results()), s.Variadic())
}
