package main

// JSON and query text from the standard library.

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"math/big"
	"net/url"
	"reflect"
	"strconv"
	"strings"
	"time"
)

type jsonOptions struct {
	Indent     any
	EscapeHtml any
}

func marshalJSON(value any, options jsonOptions) (string, error) {
	indent, isIndented := options.Indent.(string)
	if options.EscapeHtml != false {
		text, err := json.Marshal(value)
		if isIndented {
			text, err = json.MarshalIndent(value, "", indent)
		}
		return string(text), err
	}
	var line, indented bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	text := strings.TrimSuffix(line.String(), "\n")
	if err != nil || !isIndented {
		return text, err
	}
	err = json.Indent(&indented, []byte(text), "", indent)
	return indented.String(), err
}

// typedValue builds the Go value for a description: a list that starts with the name of a type, or a value as it is.
func typedValue(description any) any {
	parts, isTyped := description.([]any)
	if !isTyped {
		return description
	}
	items := parts[1:]
	switch parts[0] {
	case "float":
		return must(strconv.ParseFloat(items[0].(string), 64))
	case "integer":
		integer, _ := new(big.Int).SetString(items[0].(string), 10)
		return integer
	case "bytes":
		return must(hex.DecodeString(items[0].(string)))
	case "time":
		return time.UnixMilli(int64(items[0].(float64))).UTC()
	case "list":
		list := make([]any, len(items))
		for i, item := range items {
			list[i] = typedValue(item)
		}
		return list
	case "map":
		return typedMap(items, func(key string) string { return key })
	case "integerMap":
		return typedMap(items, func(key string) int64 { return must(strconv.ParseInt(key, 10, 64)) })
	default:
		return typedStruct(items)
	}
}

// In typedMap and typedStruct, keys and values take turns.
func typedMap[Key comparable](items []any, parse func(string) Key) map[Key]any {
	fields := map[Key]any{}
	for i := 0; i < len(items); i += 2 {
		fields[parse(items[i].(string))] = typedValue(items[i+1])
	}
	return fields
}

func typedStruct(items []any) any {
	fields := make([]reflect.StructField, len(items)/2)
	for i := range fields {
		tag := reflect.StructTag(fmt.Sprintf("json:%q", items[2*i]))
		fields[i] = reflect.StructField{Name: fmt.Sprint("F", i), Type: reflect.TypeFor[any](), Tag: tag}
	}
	record := reflect.New(reflect.StructOf(fields)).Elem()
	for i := range fields {
		if value := typedValue(items[2*i+1]); value != nil {
			record.Field(i).Set(reflect.ValueOf(value))
		}
	}
	return record.Interface()
}

func encodeQuery(fields any) string {
	values := url.Values{}
	for key, value := range fields.(object) {
		list, isList := value.([]any)
		if !isList {
			list = []any{value}
		}
		for _, item := range list {
			values.Add(key, item.(string))
		}
	}
	return values.Encode()
}

func init() {
	functions["root.toGoJson"] = marshalJSON
	functions["root.toGoQuery"] = encodeQuery
	functions["root.goQueryEscape"] = url.QueryEscape
	functions["root.concatBytes"] = func(parts ...[]byte) []byte { return bytes.Join(parts, nil) }
	functions["json.marshalTyped"] = func(description any, options jsonOptions) (string, error) {
		return marshalJSON(typedValue(description), options)
	}
	functions["json.marshalAgain"] = func(text []byte, options jsonOptions) (string, error) {
		var value any
		if err := json.Unmarshal(text, &value); err != nil {
			return "", err
		}
		return marshalJSON(value, options)
	}
	functions["url.encodeAgain"] = func(query string) string { return must(url.ParseQuery(query)).Encode() }
}
