// Command caller calls the Go functions of findings, which test/diagnosis/compilers.mjs builds into it.
// Each line of input is a request in JSON, and gets one line in reply.
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"reflect"
)

// Each function takes an Input of its own package, and gives a result and an error.
var functions = map[string]any{}

type request struct {
	Name  string
	Input json.RawMessage
}

func (r request) run() (kind string, value any) {
	defer func() {
		if fault := recover(); fault != nil {
			kind, value = "panic", fmt.Sprint(fault)
		}
	}()
	function := reflect.ValueOf(functions[r.Name])
	input := reflect.New(function.Type().In(0))
	if err := json.Unmarshal(r.Input, input.Interface()); err != nil {
		panic(err)
	}
	// With spare capacity, a slice past the end would go unnoticed.
	for _, field := range input.Elem().Fields() {
		if field.Kind() == reflect.Slice {
			field.SetCap(field.Len())
		}
	}
	results := function.Call([]reflect.Value{input.Elem()})
	if err, failed := results[1].Interface().(error); failed {
		return "error", err.Error()
	}
	switch result := results[0].Interface().(type) {
	case bool:
		return "result", result
	case string:
		return "bytes", []byte(result)
	default:
		return "bytes", result
	}
}

func main() {
	requests, replies := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for requests.More() {
		var r request
		if err := requests.Decode(&r); err != nil {
			log.Fatal(err)
		}
		kind, value := r.run()
		if err := replies.Encode(map[string]any{kind: value}); err != nil {
			log.Fatal(err)
		}
	}
}
