// The Go peer. Each line of standard input is a JSON list of calls in the format of test/vectors, and each line
// of standard output is the list of their outcomes.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"reflect"
	"time"
)

type call struct {
	Call string
	On   *int
	Args []any
}

type outcome struct {
	Returns any     `json:"returns"`
	Fills   any     `json:"fills,omitempty"`
	Error   *string `json:"error,omitempty"`
	Millis  float64 `json:"ms"`
}

var errorType = reflect.TypeFor[error]()

// invoke turns a panic and a returned error alike into an error, as the TypeScript side throws for both.
func invoke(function reflect.Value, args []reflect.Value) (results []reflect.Value, err error) {
	defer func() {
		if reason := recover(); reason != nil {
			err = fmt.Errorf("panic: %v", reason)
		}
	}()
	results = function.Call(args)
	last := len(results) - 1
	if last < 0 || results[last].Type() != errorType {
		return results, nil
	}
	if failure, failed := results[last].Interface().(error); failed && !errors.Is(failure, io.EOF) {
		return nil, failure
	}
	return results[:last], nil
}

func run(calls []call) []outcome {
	outcomes := make([]outcome, len(calls))
	objects := make([]reflect.Value, len(calls))
	for i, c := range calls {
		var function reflect.Value
		if c.On == nil {
			function = lookUp(c.Call)
		} else {
			function = objects[*c.On].MethodByName(c.Call)
		}
		args, buffer := decodeArguments(function.Type(), c.Args, outcomes)
		start := time.Now()
		results, err := invoke(function, args)
		outcomes[i].Millis = time.Since(start).Seconds() * 1000
		if err != nil {
			text := err.Error()
			outcomes[i].Error = &text
			continue
		}
		if len(results) > 0 {
			objects[i] = results[0]
		}
		outcomes[i].Returns = encodeResults(results)
		if buffer != nil {
			outcomes[i].Fills = encodeBytes(buffer)
		}
	}
	return outcomes
}

func main() {
	input, output := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	// Some of the packages print warnings, which must not mix with the replies.
	os.Stdout = os.Stderr
	for input.More() {
		var calls []call
		if err := input.Decode(&calls); err != nil {
			log.Fatal(err)
		}
		if err := output.Encode(run(calls)); err != nil {
			log.Fatal(err)
		}
	}
}
