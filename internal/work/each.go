package work

import (
	"sync"
	"sync/atomic"
)

// Each runs the tasks 0 to count-1 on at most the given number of workers,
// which are numbered from 0. After a failure it starts no further task, and
// returns the error of the lowest task that failed.
func Each(workers, count int, do func(worker, task int) error) error {
	if workers = min(workers, count); workers <= 1 {
		for task := range count {
			if err := do(0, task); err != nil {
				return err
			}
		}
		return nil
	}
	var (
		next       atomic.Int64
		group      sync.WaitGroup
		mu         sync.Mutex
		failure    error
		failedTask = count
	)
	for worker := range workers {
		group.Go(func() {
			for task := int(next.Add(1) - 1); task < count; task = int(next.Add(1) - 1) {
				if err := do(worker, task); err != nil {
					next.Store(int64(count))
					mu.Lock()
					if task < failedTask {
						failure, failedTask = err, task
					}
					mu.Unlock()
				}
			}
		})
	}
	group.Wait()
	return failure
}
