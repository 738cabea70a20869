package kith

import (
	"runtime"
	"sync/atomic"
)

// The lowest bit of a handle's state says that it is closed; the others count the calls inside.
const (
	closedBit = 1
	oneCall   = 2
)

// handle owns a C object, and frees it once it is closed or unreachable and no call is inside it.
type handle struct {
	state   atomic.Int64
	address uintptr
	free    func(uintptr)
}

// resource is embedded in each type that owns a C object.
type resource struct{ handle *handle }

func (r *resource) owned() *handle { return r.handle }

// owner is a pointer to a type that embeds resource.
type owner interface {
	comparable
	owned() *handle
}

// own takes charge of a new C object.
func own(address uintptr, free func(uintptr)) resource {
	h := &handle{address: address, free: free}
	runtime.SetFinalizer(h, func(h *handle) { h.free(h.address) })
	return resource{h}
}

// enter adds change to the state, unless the handle is closed.
func (h *handle) enter(change int64) bool {
	for {
		seen := h.state.Load()
		if seen&closedBit != 0 {
			return false
		}
		if h.state.CompareAndSwap(seen, seen+change) {
			return true
		}
	}
}

func (h *handle) leave() {
	if h.state.Add(-oneCall) == closedBit {
		runtime.SetFinalizer(h, nil)
		h.free(h.address)
	}
}

func acquire[T owner](value T, change int64) (*handle, error) {
	var none T
	if value == none {
		return nil, failure(ErrInvalidArgument, "the %T is nil", none)
	}
	h := value.owned()
	if h == nil {
		return nil, failure(ErrInvalidArgument, "the %T was not made by this package", none)
	}
	if !h.enter(change) {
		return nil, failure(ErrClosed, "the %T is closed", none)
	}
	return h, nil
}

// use calls body with the value's C object, which cannot be freed meanwhile.
func use[T owner](value T, body func(address uintptr) error) error {
	h, err := acquire(value, oneCall)
	if err != nil {
		return err
	}
	defer h.leave()
	return translate(body(h.address))
}

// read is the value of a C accessor, or zero if there is no open object to ask.
func read[T owner, R any](value T, accessor func(uintptr) R) (result R) {
	if h, err := acquire(value, oneCall); err == nil {
		defer h.leave()
		result = accessor(h.address)
	}
	return result
}

// release is the body of every Close method.
func release[T owner](value T) error {
	h, err := acquire(value, oneCall+closedBit)
	if err == nil {
		h.leave()
	}
	return err
}
