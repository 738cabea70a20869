/* C#: the class Native takes spans, which are pinned and not copied. Each kind of handle gets a
 * SafeHandle of its own name, passed as its IOwner. Options cross as a Call, and errors are thrown.
 */
%module Native

%insert(runtime) %{
#include <stdint.h>
typedef struct { void* data; size_t length; } Slice;
%}

%pragma(csharp) moduleclassmodifiers="internal static unsafe class"
%pragma(csharp) imclassclassmodifiers="internal static unsafe class"
%pragma(csharp) imclasscode=%{
  static NativePINVOKE() => Loader.Register();
%}

%define %kith_takes_array(FUNCTION) %enddef
%define %kith_constant(NAME, VALUE)
%pragma(csharp) modulecode=%{  public const int NAME = VALUE;
%}
%enddef

%define %kith_types(PATTERN, C, RAW, SHARP)
%typemap(ctype) PATTERN "C"
%typemap(imtype) PATTERN "RAW"
%typemap(cstype) PATTERN "SHARP"
%typemap(csin) PATTERN "$csinput"
%typemap(in) PATTERN %{ $1 = ($1_ltype)$input; %}
%typemap(out) PATTERN %{ $result = (C)$1; %}
%enddef

%define %kith_returns(PATTERN, EXPRESSION)
%typemap(csout) PATTERN {
    return EXPRESSION;
  }
%enddef

%kith_types(size_t, size_t, nuint, long)
%typemap(csin) size_t "Checks.Size($csinput, \"$1_name\")"
%kith_returns(size_t, (long)$imcall)

%kith_types(const char*, const char*, nint, string)
%kith_returns(const char*, global::System.Runtime.InteropServices.Marshal.PtrToStringUTF8($imcall))
%kith_types(const char* path, const char*, byte[], string)
%typemap(csin) const char* path "Checks.FileName($csinput)"

%kith_types(kith_error*, void*, nint, void)
%typemap(cstype) const kith_error*, kith_error* error "nint"
%typemap(csout) kith_error* {
    Checks.Succeeded($imcall);
  }

%define %kith_handle(TYPE)
%pragma(csharp) modulecode=%{
  internal sealed class TYPE : Handle, IOwner<TYPE> {
    TYPE IOwner<TYPE>.Handle => this;
    protected override void Free(nint address) => NativePINVOKE.TYPE##_free(address);
  }
%}
%typemap(ctype) TYPE*, TYPE** "void*"
%typemap(imtype) TYPE* "Native.TYPE"
%typemap(cstype) TYPE* "IOwner<TYPE>"
%typemap(csin) TYPE* "Checks.Open($csinput, \"$1_name\")"
%typemap(imtype) TYPE** "out Native.TYPE"
%typemap(cstype) TYPE** "out TYPE"
%typemap(csin) TYPE** "out $csinput"
%ignore TYPE##_free;
%rename(TYPE##_free) release_##TYPE;
%inline %{
static void release_##TYPE(intptr_t address) { TYPE##_free((TYPE*)address); }
%}
%enddef

%kith_types(intptr_t, intptr_t, nint, nint)
%kith_types(const kith_options*, void*, nint, Call)
%typemap(csin) const kith_options* "$csinput.Address"

/* One value that a call writes. */
%define %kith_result(TYPE, SHARP)
%kith_types(TYPE*, void*, out SHARP, out SHARP)
%typemap(csin) TYPE* "out $csinput"
%enddef

%define %kith_span(PATTERN, SPAN, SHARP)
%typemap(ctype) PATTERN "Slice"
%typemap(imtype) PATTERN "Slice"
%typemap(cstype) PATTERN "global::System.SPAN<SHARP>"
%typemap(csin, pre="    fixed (SHARP* $csinput_pinned = $csinput) {", terminator="    }")
  PATTERN "new Slice($csinput_pinned, $csinput.Length)"
%typemap(in) PATTERN %{
  $1 = ($1_ltype)$input.data;
  $2 = $input.length;
%}
%enddef

%define %kith_arrays(TYPE, SHARP)
%kith_span((const TYPE* ARRAY, size_t LENGTH), ReadOnlySpan, SHARP)
%kith_span((TYPE* ARRAY, size_t LENGTH), Span, SHARP)
%kith_types(const TYPE*, void*, SHARP*, Elements<SHARP>)
%kith_returns(const TYPE*, new Elements<SHARP>($imcall))
%enddef

%kith_arrays(double, double)
%kith_arrays(float, float)
%kith_arrays(int32_t, int)
%kith_arrays(int64_t, long)
%kith_arrays(uint8_t, byte)
%kith_arrays(void, byte)
%kith_span((uint8_t* FLAGS, size_t LENGTH), Span, bool)
%kith_result(double, double)
%kith_result(int32_t, int)
%kith_result(int64_t, long)
%kith_result(size_t, nuint)

%include "kith.i"
