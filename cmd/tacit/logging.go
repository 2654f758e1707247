package main

import (
	"io"

	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"
)

// The values of --log-format.
const (
	textLogs = "text"
	jsonLogs = "json"
)

func newLogger(w io.Writer, format string, level zapcore.Level) *zap.Logger {
	if format == jsonLogs {
		config := zap.NewProductionEncoderConfig()
		config.EncodeTime = zapcore.RFC3339NanoTimeEncoder
		return zap.New(zapcore.NewCore(zapcore.NewJSONEncoder(config), zapcore.AddSync(w), level))
	}
	encoder := zapcore.NewConsoleEncoder(zapcore.EncoderConfig{
		LevelKey:         "level",
		MessageKey:       "msg",
		EncodeLevel:      encodeLevel,
		EncodeDuration:   zapcore.StringDurationEncoder,
		ConsoleSeparator: " ",
	})
	return zap.New(zapcore.NewCore(encoder, zapcore.AddSync(harmlessWriter{w}), level))
}

func encodeLevel(level zapcore.Level, encoder zapcore.PrimitiveArrayEncoder) {
	switch level {
	case zap.InfoLevel: // the summary reads best without a label
	case zap.WarnLevel:
		encoder.AppendString("warning:")
	default:
		encoder.AppendString(level.String() + ":")
	}
}

// harmlessWriter filters whole log entries, which may quote the input.
type harmlessWriter struct{ w io.Writer }

func (h harmlessWriter) Write(entry []byte) (int, error) {
	if _, err := io.WriteString(h.w, harmlessLines(string(entry))); err != nil {
		return 0, err
	}
	return len(entry), nil
}
