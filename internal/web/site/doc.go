// Site answers the page as a WebAssembly module, for the static site. The
// scripts beside it load it, run it in workers and keep it for offline use.
// The release command puts them together with those of ../static.
package main
