// What --help prints.

export const HELP = `Usage: cryptoparity diagnose [options]
       cryptoparity page

diagnose finds the format of a ciphertext, a signature or a digest, and prints code
that reads and writes it. page prints the address of a web page that does the same.
Both are for development: never run them on a server for other people's input.

  cryptoparity diagnose --key-file key.txt --ciphertext-file sample.txt
  cryptoparity diagnose --key-env SECRET --message-file body.json --signature 5d41...
  cryptoparity diagnose --message-file report.pdf --digest 9f86...

The key: a secret, a passphrase, or a public or private key
  --key-file FILE, --key-env NAME    With neither, it is asked for and not shown.

To decrypt
  --ciphertext TEXT                  One whole message.
  --iv TEXT                          The IV or nonce, if it travels apart.
  --aad TEXT                         Associated data, or an RSA-OAEP label.
  --plaintext-file FILE              The plaintext, if you know it. Or --plaintext-env NAME.

To verify a signature, or to match a digest
  --message TEXT                     What was signed or hashed, unless a token holds it. Give a password in a file.
  --signature TEXT                   The signature or MAC, or the whole header.
  --digest TEXT                      The checksum, id or password hash. It takes no key.

Whatever else you hold
  --context NAME=VALUE               A timestamp, a salt, a cost. Repeat it for each value.
  --context-file NAME=FILE           The same for a secret. Or --context-env NAME=VARIABLE.
                                     White space around a file of text is left out.
  --headers-file FILE                Lines of "Name: value" or "name=value", as context.
  --source-file FILE                 The other side's code. Only its literals are read.
  --more                             Starts a further sample. Follow it with the options
                                     that differ, as in: --more --ciphertext-file second.txt

Each TEXT option also has the forms --ciphertext-file FILE and --ciphertext-env NAME.
A FILE of - is standard input. Each input is at most 1 MiB.

Search and output
  --quick                            Skip the thorough search, which takes up to 30 seconds.
  --language ts|js|go                The language of the code. The default is js.
  --code                             The best finding's code alone.
  --json                             The findings in every language, or the advice, as JSON.
  --version                          The package's version.
  -h, --help                         This text.

Exit codes: 0 something fits, 1 nothing fits, 2 the command or an input is wrong.
`;
