// Prints a line for each Go file in some packages of the standard library: its path, a tab, and its tokens.
package main

import (
	"fmt"
	"go/build"
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Each token is its kind and its offset. The list is nil if the file has a mistake.
func words(source []byte) []string {
	file := token.NewFileSet().AddFile("", -1, len(source))
	var lexer scanner.Scanner
	lexer.Init(file, source, nil, scanner.ScanComments)
	var found []string
	for {
		position, kind, text := lexer.Scan()
		name := kind.String()
		switch {
		case lexer.ErrorCount > 0:
			return nil
		case kind == token.EOF:
			return found
		case kind == token.SEMICOLON:
			text = ""
		case kind.IsKeyword():
			name = "KEYWORD"
		case kind.IsOperator():
			name, text = "OPERATOR", name
		}
		found = append(found, fmt.Sprintf("%s@%d+%d", name, file.Offset(position), len(text)))
	}
}

func main() {
	list := func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !strings.HasSuffix(path, ".go") {
			return err
		}
		source, err := os.ReadFile(path)
		// At a CRLF, our semicolon starts one byte sooner.
		if found := words(source); found != nil && !strings.Contains(string(source), "\r") {
			fmt.Printf("%s\t%s\n", path, strings.Join(found, " "))
		}
		return err
	}
	for _, name := range []string{"fmt", "go", "internal/types", "math", "net", "strconv", "text"} {
		if err := filepath.WalkDir(filepath.Join(build.Default.GOROOT, "src", name), list); err != nil {
			panic(err)
		}
	}
}
