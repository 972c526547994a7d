module cryptoparity/peer

go 1.26.0

require (
	github.com/aileron-projects/go v0.0.0-alpha.14
	github.com/alexedwards/argon2id v1.0.0
	github.com/decred/dcrd/dcrec/secp256k1/v4 v4.4.1
	github.com/doraemonkeys/doraemon v0.6.8
	github.com/ethereum/go-ethereum v1.17.10
	github.com/hashicorp/vault v1.21.4
	github.com/minio/sio v0.4.1
	github.com/tjfoc/gmsm v1.4.1
	github.com/youmark/pkcs8 v0.0.0-20240726163527-a2c0da244d78
	golang.org/x/crypto v0.60.0
)

require (
	github.com/ProjectZKM/Ziren/crates/go-runtime/zkvm_runtime v0.0.0-20251001021608-1fe7b43fc4d6 // indirect
	github.com/holiman/uint256 v1.3.2 // indirect
	github.com/sirupsen/logrus v1.9.3 // indirect
	github.com/wumansgy/goEncrypt v1.1.0 // indirect
	golang.org/x/sys v0.50.0 // indirect
)
