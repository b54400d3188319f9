package evidence

import "sync"

// cache keeps the results of costly work, at most limit of them. Its keys come
// from the input, so without a limit a long-lived program would keep every one.
type cache[K comparable, V any] struct {
	limit int

	mutex   sync.Mutex
	results map[K]func() V
}

// get returns the result for a key. Callers that ask for one key at the same time
// share one call of compute.
func (c *cache[K, V]) get(key K, compute func() V) V {
	c.mutex.Lock()
	result := c.results[key]
	if result == nil {
		if c.results == nil || len(c.results) == c.limit {
			c.results = map[K]func() V{}
		}
		result = sync.OnceValue(compute)
		c.results[key] = result
	}
	c.mutex.Unlock()
	return result()
}
