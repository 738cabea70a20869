/* What the three languages share.
 *
 * A language gives typemaps for (const T* ARRAY, size_t LENGTH), (T* ARRAY, size_t LENGTH) and
 * (uint8_t* FLAGS, size_t LENGTH), defines these macros, and then includes this file:
 *
 *   %kith_handle(TYPE)           called for each `typedef struct TYPE TYPE` but kith_error
 *   %kith_constant(NAME, VALUE)  called for each enumerator
 *   %kith_takes_array(FUNCTION)  called for each function with an array argument
 *
 * SWIG matches a run of parameters only by their names. So scripts/bindings/generate.sh finds every
 * `x, x_length` in the headers and writes declarations.i, which applies the typemaps to them, calls
 * the macros and includes the headers.
 */
%{
#include <kith/kith.h>
%}

%apply int { int32_t };
%apply long long { int64_t };

/* %kith_constant declares each as a literal, where SWIG would fetch it with a call. */
%rename("$ignore", regextarget=1) "^KITH_";

%include <kith/export.h>
%include "declarations.i"
