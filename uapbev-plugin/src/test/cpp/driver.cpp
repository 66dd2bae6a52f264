// A stand-in for NVIDIA's libcuda.so.1, for tests only. It runs the real kernels on the host, and is as strict as it can
// be: work waits until its stream is synchronised, new memory holds NaN, and contexts, handles and ranges are checked.
//
//   STAND_IN_LOG   a file that gets a line for each call
//   STAND_IN_FAIL  "function number code": that call of that function does nothing, and returns the code
#include "threads.h"

#include <cstdio>
#include <cstdlib>
#include <map>
#include <mutex>
#include <set>
#include <string>

static std::map<const char *, size_t> deviceMemory, pinnedMemory;

static bool within(const std::map<const char *, size_t> &memory, const void *pointer, size_t bytes) {
  auto after = memory.upper_bound(static_cast<const char *>(pointer));
  if (after == memory.begin()) {
    return false;
  }
  --after;
  return static_cast<const char *>(pointer) + bytes <= after->first + after->second;
}

#define CHECK_INDEX(index, size)                                                                                       \
  if (index < 0 || index >= size || !within(deviceMemory, data + index, sizeof *data) ||                               \
      reinterpret_cast<size_t>(data) % alignof(decltype(*data))) {                                                     \
    block::fail("an access is out of bounds or misaligned");                                                           \
  }

#include "kernels.cu"

enum {
  SKIPPED = -1,
  SUCCESS = 0,
  INVALID_VALUE = 1,
  NOT_INITIALIZED = 3,
  INVALID_CONTEXT = 201,
  INVALID_PTX = 218,
  INVALID_HANDLE = 400,
  NOT_FOUND = 500,
  ILLEGAL_ADDRESS = 700,
};

struct Function {
  void (*kernel)(const Setup *, Problem *, char *, int);
  unsigned threads;
};

using Stream = std::vector<std::function<void()>>;

static const std::map<std::string, Function> FUNCTIONS = {
    {"distances", {distances, BLOCK}},
    {"sampling", {sampling, BLOCK}},
    {"frenet", {frenet, BLOCK}},
    {"projection", {projection, PROJECTION_BLOCK}},
    {"constraint_elites", {constraint_elites, BLOCK}},
    {"costs", {costs, BLOCK}},
    {"rollouts", {rollouts, BLOCK}},
    {"mmd", {mmd, BLOCK}},
    {"intrusions", {intrusions, BLOCK}},
    {"risk", {risk, BLOCK}},
    {"elites", {elites, BLOCK}},
    {"update", {update, BLOCK}},
};

static std::mutex mutex;
static std::set<Stream *> streams;
static std::map<std::string, int> calls;
static bool initialised;
static int primaryContext;
static thread_local void *current;
// As on a device, a kernel's fault spoils the context for good.
static int sticky;

enum class Needs { NOTHING, INIT, CONTEXT };

static int admit(const char *function, Needs needs) {
  if (const char *path = getenv("STAND_IN_LOG")) {
    static FILE *log = fopen(path, "w");
    fprintf(log, "%s\n", function);
    fflush(log);
  }
  char failing[64];
  int number, code;
  const char *order = getenv("STAND_IN_FAIL");
  if (order && sscanf(order, "%63s %d %d", failing, &number, &code) == 3 && !strcmp(failing, function) &&
      ++calls[function] == number) {
    return code ? code : SKIPPED;
  }
  if (needs != Needs::NOTHING && !initialised) {
    return NOT_INITIALIZED;
  }
  return needs != Needs::CONTEXT ? SUCCESS : current ? sticky : INVALID_CONTEXT;
}

#define ENTER(needs)                                                                                                   \
  std::lock_guard<std::mutex> lock(mutex);                                                                             \
  if (int error = admit(__func__, Needs::needs)) {                                                                     \
    return error == SKIPPED ? SUCCESS : error;                                                                         \
  }

#define REQUIRE(condition, error)                                                                                      \
  if (!(condition)) {                                                                                                  \
    return error;                                                                                                      \
  }

static int allocate(std::map<const char *, size_t> &memory, void **pointer, size_t bytes) {
  REQUIRE(bytes > 0, INVALID_VALUE)
  *pointer = memset(aligned_alloc(256, (bytes + 255) / 256 * 256), 0xff, bytes);
  memory[static_cast<char *>(*pointer)] = bytes;
  return SUCCESS;
}

static int release(std::map<const char *, size_t> &memory, void *pointer) {
  REQUIRE(memory.erase(static_cast<char *>(pointer)), INVALID_VALUE)
  free(pointer);
  return SUCCESS;
}

static int copy(void *to, const void *from, bool valid, size_t bytes, Stream *stream) {
  REQUIRE(streams.count(stream), INVALID_HANDLE)
  REQUIRE(valid, INVALID_VALUE)
  stream->push_back([=] { memcpy(to, from, bytes); });
  return SUCCESS;
}

extern "C" {

int cuInit(unsigned) {
  ENTER(NOTHING)
  initialised = true;
  return SUCCESS;
}

int cuDriverGetVersion(int *version) {
  ENTER(NOTHING)
  *version = 12000;
  return SUCCESS;
}

int cuDeviceGet(int *device, int ordinal) {
  ENTER(INIT)
  REQUIRE(ordinal == 0, INVALID_VALUE)
  *device = 0;
  return SUCCESS;
}

int cuDeviceGetName(char *name, int length, int) {
  ENTER(INIT)
  snprintf(name, length, "Stand-in");
  return SUCCESS;
}

int cuDeviceGetAttribute(int *value, int attribute, int) {
  ENTER(INIT)
  constexpr int MAJOR = 75, MINOR = 76;
  REQUIRE(attribute == MAJOR || attribute == MINOR, INVALID_VALUE)
  *value = attribute == MAJOR ? 7 : 5;
  return SUCCESS;
}

int cuDevicePrimaryCtxRetain(void **context, int) {
  ENTER(INIT)
  *context = &primaryContext;
  return SUCCESS;
}

int cuDevicePrimaryCtxRelease_v2(int) {
  ENTER(INIT)
  return SUCCESS;
}

int cuCtxSetCurrent(void *context) {
  ENTER(INIT)
  REQUIRE(!context || context == &primaryContext, INVALID_CONTEXT)
  current = context;
  return SUCCESS;
}

int cuModuleLoadData(std::string **module, const char *image) {
  ENTER(CONTEXT)
  static std::string loaded;
  loaded = image;
  REQUIRE(loaded.find(".target sm_75") != std::string::npos && loaded[loaded.find_last_not_of("\r\n")] == '}',
          INVALID_PTX)
  *module = &loaded;
  return SUCCESS;
}

int cuModuleGetFunction(const Function **function, std::string *module, const char *name) {
  ENTER(CONTEXT)
  REQUIRE(FUNCTIONS.count(name) && module->find(".entry " + std::string(name) + "(") != std::string::npos, NOT_FOUND)
  *function = &FUNCTIONS.at(name);
  return SUCCESS;
}

int cuMemAlloc_v2(void **pointer, size_t bytes) {
  ENTER(CONTEXT)
  return allocate(deviceMemory, pointer, bytes);
}

int cuMemFree_v2(void *pointer) {
  ENTER(CONTEXT)
  return release(deviceMemory, pointer);
}

int cuMemAllocHost_v2(void **pointer, size_t bytes) {
  ENTER(CONTEXT)
  return allocate(pinnedMemory, pointer, bytes);
}

int cuMemFreeHost(void *pointer) {
  ENTER(CONTEXT)
  return release(pinnedMemory, pointer);
}

int cuStreamCreate(Stream **stream, unsigned) {
  ENTER(CONTEXT)
  streams.insert(*stream = new Stream);
  return SUCCESS;
}

int cuStreamDestroy_v2(Stream *stream) {
  ENTER(CONTEXT)
  REQUIRE(streams.erase(stream), INVALID_HANDLE)
  delete stream;
  return SUCCESS;
}

int cuStreamSynchronize(Stream *stream) {
  ENTER(CONTEXT)
  REQUIRE(streams.count(stream), INVALID_HANDLE)
  for (auto &task : *stream) {
    if (!sticky) {
      task();
    }
  }
  stream->clear();
  return sticky;
}

int cuMemcpyHtoDAsync_v2(void *to, const void *from, size_t bytes, Stream *stream) {
  ENTER(CONTEXT)
  return copy(to, from, within(deviceMemory, to, bytes) && within(pinnedMemory, from, bytes), bytes, stream);
}

int cuMemcpyDtoHAsync_v2(void *to, const void *from, size_t bytes, Stream *stream) {
  ENTER(CONTEXT)
  return copy(to, from, within(pinnedMemory, to, bytes) && within(deviceMemory, from, bytes), bytes, stream);
}

int cuLaunchKernel(const Function *function, unsigned blocks, unsigned gridY, unsigned gridZ, unsigned threads,
                   unsigned blockY, unsigned blockZ, unsigned sharedBytes, Stream *stream, void **arguments,
                   void **extra) {
  ENTER(CONTEXT)
  REQUIRE(streams.count(stream), INVALID_HANDLE)
  REQUIRE(blocks > 0 && threads == function->threads && gridY * gridZ * blockY * blockZ == 1, INVALID_VALUE)
  REQUIRE(arguments && !extra && !sharedBytes, INVALID_VALUE)
  auto setup = *static_cast<const Setup **>(arguments[0]);
  auto problem = *static_cast<Problem **>(arguments[1]);
  auto work = *static_cast<char **>(arguments[2]);
  int iteration = *static_cast<int *>(arguments[3]);
  stream->push_back([=] {
    bool mapped = within(deviceMemory, setup, sizeof *setup) && within(deviceMemory, problem, sizeof *problem);
    const char *fault = mapped ? nullptr : "an argument is not device memory";
    block::body = [=] { function->kernel(setup, problem, work, iteration); };
    for (unsigned index = 0; index < blocks && !fault; index++) {
      fault = block::run(index, threads, (index + iteration) % 2);
    }
    if (fault) {
      fprintf(stderr, "stand-in: %s\n", fault);
      sticky = ILLEGAL_ADDRESS;
    }
  });
  return SUCCESS;
}
}
