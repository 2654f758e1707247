package main

import (
	"io"
	"os"
	"sync"

	"golang.org/x/term"
)

const eraseLine = "\r\x1b[K"

// console is standard error with a status line at the bottom, which gives way
// to everything else that is written.
type console struct {
	mu      sync.Mutex
	out     io.Writer
	showing bool
	retired bool
}

// Write prints whole lines in place of the status line.
func (c *console) Write(p []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.erase()
	return c.out.Write(p)
}

func (c *console) setStatus(line string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.retired {
		c.showing = true
		c.draw(eraseLine + line)
	}
}

// retireStatus removes the status line for good.
func (c *console) retireStatus() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.erase()
	c.retired = true
}

func (c *console) erase() {
	if c.showing {
		c.showing = false
		c.draw(eraseLine)
	}
}

func (c *console) draw(text string) {
	if _, err := io.WriteString(c.out, text); err != nil {
		c.retired = true // a lost terminal is no reason to lose the result
	}
}

// sharedWriter carries results that may end up on the console's terminal.
type sharedWriter struct {
	out     io.Writer
	console *console
}

func (w sharedWriter) Write(p []byte) (int, error) {
	w.console.retireStatus()
	return w.out.Write(p)
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

func terminalWidth(file *os.File, fallback int) int {
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
		return width
	}
	return fallback
}
