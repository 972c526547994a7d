package main

// Between the JSON values of test/vectors and Go values. A malformed request ends the process, so that a mistake
// in a test cannot pass for an error of the function under test.

import (
	"encoding/hex"
	"log"
	"reflect"
	"strings"
	"unicode/utf8"
)

type object = map[string]any

func decodeArguments(function reflect.Type, values []any, earlier []outcome) (args []reflect.Value, buffer []byte) {
	for i, value := range values {
		parameter := function.In(min(i, function.NumIn()-1))
		if function.IsVariadic() && i >= function.NumIn()-1 {
			parameter = parameter.Elem()
		}
		if fields, isObject := value.(object); isObject && fields["buffer"] != nil {
			buffer = make([]byte, int(fields["buffer"].(float64)))
			args = append(args, reflect.ValueOf(buffer))
		} else {
			args = append(args, decode(value, parameter, earlier))
		}
	}
	if len(args) != function.NumIn() && !function.IsVariadic() {
		log.Fatalf("%v called with %d arguments", function, len(args))
	}
	return args, buffer
}

// decodeUntyped is for a parameter of type any. It gives what json.Unmarshal would, and bytes.
func decodeUntyped(value any) any {
	switch value := value.(type) {
	case []any:
		list := make([]any, len(value))
		for i, item := range value {
			list[i] = decodeUntyped(item)
		}
		return list
	case object:
		if text, isBytes := value["hex"].(string); isBytes {
			return must(hex.DecodeString(text))
		}
		fields := object{}
		for name, item := range value["fields"].(object) {
			fields[name] = decodeUntyped(item)
		}
		return fields
	}
	return value
}

func decode(value any, target reflect.Type, earlier []outcome) reflect.Value {
	if value != nil && target == reflect.TypeFor[any]() {
		return reflect.ValueOf(decodeUntyped(value))
	}
	switch value := value.(type) {
	case nil:
		return reflect.Zero(target)
	case []any:
		list := reflect.MakeSlice(target, 0, len(value))
		for _, item := range value {
			list = reflect.Append(list, decode(item, target.Elem(), earlier))
		}
		return list
	case object:
		if text, isBytes := value["hex"].(string); isBytes {
			bytes, err := hex.DecodeString(text)
			if err != nil {
				log.Fatal(err)
			}
			// With spare capacity, slicing past the end would succeed where it panics for a caller.
			return reflect.ValueOf(bytes[:len(bytes):len(bytes)]).Convert(target)
		}
		if name, isFunction := value["func"].(string); isFunction {
			// Wrapped, as a Go caller would wrap a func() sha3.ShakeHash to pass it as a func() hash.Hash.
			return reflect.MakeFunc(target, lookUp(name).Call)
		}
		if fields, isStruct := value["fields"].(object); isStruct {
			options := reflect.New(target).Elem()
			for name, item := range fields {
				field := options.FieldByNameFunc(func(own string) bool { return strings.EqualFold(own, name) })
				field.Set(decode(item, field.Type(), earlier))
			}
			return options
		}
		// Decoded afresh, because some of the packages decrypt in place.
		result := earlier[int(value["result"].(float64))].Returns
		switch at := value["at"].(type) {
		case float64:
			result = result.([]any)[int(at)]
		case string:
			result = result.(object)["fields"].(object)[at]
		}
		return decode(result, target, earlier)
	default:
		return reflect.ValueOf(value).Convert(target)
	}
}

func encodeBytes(bytes []byte) object {
	return object{"hex": hex.EncodeToString(bytes)}
}

func encodeResults(results []reflect.Value) any {
	list := make([]any, len(results))
	for i, result := range results {
		list[i] = encode(result)
	}
	switch len(list) {
	case 0:
		return nil
	case 1:
		return list[0]
	default:
		return list
	}
}

// encode gives nil for whatever has methods, and bytes for a string that is not UTF-8.
func encode(value reflect.Value) any {
	if value.NumMethod() > 0 {
		return nil
	}
	switch value.Kind() {
	case reflect.Pointer:
		return encode(value.Elem())
	case reflect.String:
		if !utf8.ValidString(value.String()) {
			return encodeBytes([]byte(value.String()))
		}
	case reflect.Struct:
		fields := object{}
		for i := range value.NumField() {
			fields[value.Type().Field(i).Name] = encode(value.Field(i))
		}
		return object{"fields": fields}
	case reflect.Slice, reflect.Array:
		if value.Type().Elem().Kind() == reflect.Uint8 {
			bytes := make([]byte, value.Len())
			reflect.Copy(reflect.ValueOf(bytes), value)
			return encodeBytes(bytes)
		}
		list := make([]any, value.Len())
		for i := range list {
			list[i] = encode(value.Index(i))
		}
		return list
	}
	return value.Interface()
}
