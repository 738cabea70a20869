// Lists the exported declarations of the package in a folder, one a line: list FOLDER.
package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/printer"
	"go/token"
	"log"
	"os"
	"path/filepath"
	"strings"
)

// text is the node's source on one line.
func text(node any) string {
	var source strings.Builder
	if err := printer.Fprint(&source, token.NewFileSet(), node); err != nil {
		log.Fatal(err)
	}
	return strings.Join(strings.Fields(source.String()), " ")
}

func listFunction(function *ast.FuncDecl) {
	if !function.Name.IsExported() {
		return
	}
	if receiver := function.Recv; receiver != nil {
		if !ast.IsExported(strings.TrimPrefix(text(receiver.List[0].Type), "*")) {
			return
		}
		receiver.List[0].Names = nil
	}
	function.Body = nil
	fmt.Println(text(function))
}

// listType gives each field a line of its own, so that a new field is an addition.
func listType(spec *ast.TypeSpec) {
	if !spec.Name.IsExported() {
		return
	}
	structure, isStruct := spec.Type.(*ast.StructType)
	if !isStruct {
		fmt.Println("type", text(spec))
		return
	}
	fmt.Println("type", spec.Name, "struct")
	for _, field := range structure.Fields.List {
		if field.Names == nil && ast.IsExported(text(field.Type)) {
			fmt.Println("type", spec.Name, "struct, embedded", text(field.Type))
		}
		for _, name := range field.Names {
			if name.IsExported() {
				fmt.Println("type", spec.Name, "struct,", name, text(field.Type))
			}
		}
	}
}

func listValues(keyword token.Token, spec *ast.ValueSpec) {
	for _, name := range spec.Names {
		if name.IsExported() {
			fmt.Println(keyword, text(spec))
			return
		}
	}
}

func list(declaration ast.Decl) {
	switch declaration := declaration.(type) {
	case *ast.FuncDecl:
		listFunction(declaration)
	case *ast.GenDecl:
		for _, spec := range declaration.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				listType(spec)
			case *ast.ValueSpec:
				listValues(declaration.Tok, spec)
			}
		}
	}
}

func main() {
	paths, err := filepath.Glob(filepath.Join(os.Args[1], "*.go"))
	if err != nil {
		log.Fatal(err)
	}
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		if err != nil {
			log.Fatal(err)
		}
		for _, declaration := range file.Decls {
			list(declaration)
		}
	}
}
