package xmlscan

import "bytes"

// Line returns the line on which the current token ends.
func (w *window) Line() int {
	w.moveMark(w.pos - lookBehind)
	return w.line + bytes.Count(w.text[min(w.mark, w.pos):w.pos], []byte{'\n'})
}
