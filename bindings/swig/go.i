/* Go: the package native takes slices, which are not copied. Handles cross as uintptr, and errors
 * are returned. The helpers named here are in bindings/go/internal/native/support.go.
 *
 * Go memory crosses in the shape of a string. cgo knows that a string's bytes hold no pointers, so
 * it skips a check that is slow and that panics on a slice of an array in a struct with pointers.
 */
%module native

%define %kith_takes_array(FUNCTION) %enddef
%define %kith_constant(NAME, VALUE)
%insert(go_wrapper) %{const NAME = VALUE%}
%enddef

%typemap(gotype) int "int32"

%typemap(gotype) size_t "int"
%typemap(goin) size_t %{
	if $input < 0 {
		return negative(_swig_ret, "$1_name", $input)
	}
	$result = $input
%}

%typemap(goin) const char* path %{
	if hasNul($input) {
		return nulInPath(_swig_ret)
	}
	$result = $input
%}

%define %kith_address(TYPE)
%typemap(gotype) TYPE* "uintptr"
%typemap(in) TYPE* %{ $1 = (TYPE*)$input; %}
%typemap(out) TYPE* %{ *(const TYPE**)&$result = $1; %}
%enddef

%kith_address(kith_error)
%typemap(gotype) kith_error* "error"
%typemap(gotype) const kith_error*, kith_error* error "uintptr"
%typemap(imtype) kith_error* "uintptr"
%typemap(goout) kith_error* %{ $result = takeError($1) %}
%typemap(goin) const kith_error*, kith_error* error %{ $result = $input %}

/* One value that a call writes. */
%define %kith_result(TYPE, GO)
%typemap(gotype) TYPE* "*GO"
%typemap(imtype) TYPE* "string"
%typemap(goin) TYPE* %{ $result = memoryOf(unsafe.Slice($input, 1)) %}
%typemap(in) TYPE* %{ $1 = ($1_ltype)$input.p; %}
%enddef

%define %kith_handle(TYPE)
%kith_address(TYPE)
%kith_result(TYPE*, uintptr)
%enddef

%define %kith_slice(PATTERN, GO)
%typemap(gotype) PATTERN "[]GO"
%typemap(imtype) PATTERN "string"
%typemap(goin) PATTERN %{ $result = memoryOf($input) %}
%typemap(in) PATTERN %{
  $1 = $input.n != 0 ? ($1_ltype)$input.p : NULL;
  $2 = (size_t)$input.n;
%}
%enddef

%define %kith_arrays(TYPE, GO)
%kith_slice((const TYPE* ARRAY, size_t LENGTH), GO)
%kith_slice((TYPE* ARRAY, size_t LENGTH), GO)
%enddef

/* An array inside a result handle. */
%define %kith_elements(TYPE, GO)
%typemap(gotype) const TYPE* "*GO"
%typemap(imtype) const TYPE* "*GO"
%enddef

%kith_arrays(double, float64)
%kith_arrays(float, float32)
%kith_arrays(int32_t, int32)
%kith_arrays(int64_t, int64)
%kith_arrays(uint8_t, byte)
%kith_arrays(void, byte)
%kith_slice((uint8_t* FLAGS, size_t LENGTH), bool)
%kith_elements(double, float64)
%kith_elements(float, float32)
%kith_elements(int32_t, int32)
%kith_elements(int64_t, int64)
%kith_elements(uint8_t, byte)
%kith_result(double, float64)
%kith_result(int32_t, int32)
%kith_result(int64_t, int64)
%kith_result(size_t, int)

%include "kith.i"
