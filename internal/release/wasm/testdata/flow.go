// Flow leaves and re-enters its functions in every way that Go has.
package main

import (
	"fmt"
	"runtime"
)

// collatz has a loop with two ways in.
//
//go:noinline
func collatz(n int) (steps int) {
	if n%2 == 1 {
		goto odd
	}
even:
	if n, steps = n/2, steps+1; n == 1 {
		return steps
	} else if n%2 == 0 {
		goto even
	}
odd:
	n, steps = 3*n+1, steps+1
	goto even
}

// primes is resumed in the middle of nested loops.
func primes(below int, found chan<- int) {
	defer close(found)
next:
	for n := 2; n < below; n++ {
		for d := 2; d*d <= n; d++ {
			if runtime.Gosched(); n%d == 0 {
				continue next
			}
		}
		found <- n
	}
}

// triangle outgrows its stack.
func triangle(n int) int {
	if n == 0 {
		runtime.GC()
		return 0
	}
	return n + triangle(n-1)
}

// sum resumes after a recovery, to run what is still deferred.
func sum(terms []*int, count int) (total int) {
	for range 2 {
		defer func() { total *= 10 }()
	}
	defer func() { _ = recover() }()
	for i := range count {
		total += *terms[i]
	}
	return -1
}

func main() {
	found, count := make(chan int), 0
	go primes(1000, found)
	for range found {
		count++
	}
	three, four := 3, 4
	fmt.Println(collatz(27), collatz(6), count, triangle(2000), sum([]*int{&three, nil, &four}, 3), sum([]*int{&three, &four}, 3))
}
