// Moving arrays between the JVM and Kith, for the typemaps in java.i.
//
// Nothing here pins an array: a critical section would stall the collector for the whole call.
#pragma once

#include <jni.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>

#include "jni_blocks.hpp"

namespace kith::jni {

template <class T>
struct Region;

#define KITH_REGION(Type, Java, Name)                                                     \
  template <>                                                                             \
  struct Region<Type> {                                                                   \
    static_assert(sizeof(Type) == sizeof(Java));                                          \
    static void get(JNIEnv* env, jarray from, jsize start, jsize count, Type* to) {       \
      env->Get##Name##ArrayRegion(static_cast<Java##Array>(from), start, count,           \
                                  reinterpret_cast<Java*>(to));                           \
    }                                                                                     \
    static void set(JNIEnv* env, jarray to, jsize start, jsize count, const Type* from) { \
      env->Set##Name##ArrayRegion(static_cast<Java##Array>(to), start, count,             \
                                  reinterpret_cast<const Java*>(from));                   \
    }                                                                                     \
  };
KITH_REGION(double, jdouble, Double)
KITH_REGION(float, jfloat, Float)
KITH_REGION(int32_t, jint, Int)
KITH_REGION(int64_t, jlong, Long)
KITH_REGION(char, jbyte, Byte)
KITH_REGION(bool, jboolean, Boolean)
#undef KITH_REGION

// The collector waits for a region copy, so long arrays move in pieces.
constexpr jsize piece = 1 << 18;

// Every region lies within its array, so none throws. -Xcheck:jni still wants to see a check
// between two JNI calls unless the first is known not to throw, which holds for regions.
template <class Move>
void in_pieces(jsize count, const Move& move) {
  for (jsize start = 0; start < count;) {
    const jsize size = std::min(piece, count - start);
    move(start, size);
    start += size;
  }
}

template <class T>
void write(JNIEnv* env, jarray to, const T* from, jsize count) {
  in_pieces(count,
            [&](jsize start, jsize size) { Region<T>::set(env, to, start, size, from + start); });
}

template <class T>
void write_one(JNIEnv* env, jarray to, T value) {
  write(env, to, &value, 1);
}

inline bool raise(JNIEnv* env, const char* type, const char* message) {
  if (jclass found = env->FindClass(type)) env->ThrowNew(found, message);
  return false;
}

/// A heap array's stand-in for one call. Short ones stay on the stack. Methods that return false
/// have thrown in Java.
template <class T>
class Copy {
 public:
  // Not `= default`, with which value-initialisation would clear the whole local array.
  Copy() {}
  Copy(const Copy&) = delete;
  Copy& operator=(const Copy&) = delete;

  ~Copy() {
    if (block_.data != nullptr) {
      Blocks::give_back(block_);
    } else if (data_ != local_) {
      std::free(data_);
    }
  }

  /// NULL when empty.
  T* data() { return data_; }

  /// Makes room, which is not cleared: a call that succeeds writes all of an output.
  bool reserve(JNIEnv* env, jsize count) {
    count_ = count;
    if (count == 0) return true;
    const size_t bytes = static_cast<size_t>(count) * sizeof(T);
    if (bytes <= sizeof(local_)) {
      data_ = local_;
    } else if (bytes < mapped_from) {
      data_ = static_cast<T*>(std::malloc(bytes));
    } else {
      block_ = Blocks::take(bytes);
      data_ = static_cast<T*>(block_.data);
    }
    return data_ != nullptr ||
           raise(env, "java/lang/OutOfMemoryError", "no native memory for a copy of the array");
  }

  bool read(JNIEnv* env, jarray from, jsize count) {
    if (!reserve(env, count)) return false;
    in_pieces(count, [&](jsize start, jsize size) {
      Region<T>::get(env, from, start, size, data_ + start);
    });
    return true;
  }

  void write(JNIEnv* env, jarray to) const { jni::write(env, to, data_, count_); }

 private:
  static constexpr size_t mapped_from = size_t{4} << 20;

  Block block_;
  T* data_ = nullptr;
  jsize count_ = 0;
  T local_[1024 / sizeof(T)];
};

/// The memory of a direct buffer of T, whose position is 0. Returns false after throwing in Java.
template <class T, class Pointer>
bool open_buffer(JNIEnv* env, jobject buffer, Pointer& data, size_t& length) {
  length = static_cast<size_t>(env->GetDirectBufferCapacity(buffer));
  void* address = length != 0 ? env->GetDirectBufferAddress(buffer) : nullptr;
  data = static_cast<Pointer>(address);
  return reinterpret_cast<uintptr_t>(address) % alignof(T) == 0 ||
         raise(env, "java/lang/IllegalArgumentException",
               "a direct buffer must start at a multiple of its element's size");
}

/// Text as bytes, because JNI's own strings are not UTF-8.
inline jbyteArray bytes_of(JNIEnv* env, const char* text) {
  const auto count = static_cast<jsize>(text != nullptr ? std::strlen(text) : 0);
  jbyteArray bytes = env->NewByteArray(count);
  if (bytes != nullptr) write(env, bytes, text, count);
  return bytes;
}

}  // namespace kith::jni
