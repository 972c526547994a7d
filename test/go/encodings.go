package main

import (
	"encoding/base64"
	"encoding/hex"
)

func init() {
	functions["base64.std.DecodeString"] = base64.StdEncoding.DecodeString
	functions["base64.url.DecodeString"] = base64.URLEncoding.DecodeString
	functions["base64.rawStd.DecodeString"] = base64.RawStdEncoding.DecodeString
	functions["base64.rawUrl.DecodeString"] = base64.RawURLEncoding.DecodeString
	functions["hex.DecodeString"] = hex.DecodeString
}
