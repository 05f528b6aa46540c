// Examples prints the example programs as JSON, for the playground's menu. The
// page needs them before its WebAssembly has arrived.
package main

import (
	"encoding/json"
	"log"
	"os"

	"zipperlang/examples"
)

func main() {
	type entry struct {
		Name   string `json:"name"`
		Title  string `json:"title"`
		Group  string `json:"group"`
		Source string `json:"source"`
	}
	var entries []entry
	for _, example := range examples.All() {
		entries = append(entries, entry{example.Name, example.Title, example.Group, example.Source})
	}
	if err := json.NewEncoder(os.Stdout).Encode(entries); err != nil {
		log.Fatal(err)
	}
}
