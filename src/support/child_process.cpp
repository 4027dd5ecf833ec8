#include "support/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <memory>
#include <stdexcept>
#include <system_error>
#include <tuple>

namespace assay {
namespace {

constexpr int kPollMilliseconds = 20;
constexpr std::size_t kLongestComplaint = 400;

/// Like `posix_spawnp`, which cannot have the child killed with this process. Returns 0, or else
/// the `errno`. The child borrows this memory until it runs its program, and so makes system calls
/// only.
[[gnu::noinline]] int spawn(pid_t& id, char* const* arguments, int socket, int errors) {
  volatile int error = 0;
  const volatile pid_t parent = getpid();
  const pid_t child = vfork();
  if (child < 0) return errno;
  if (child == 0) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    dup2(socket, STDIN_FILENO);
    dup2(socket, STDOUT_FILENO);
    dup2(errors >= 0 ? errors : open("/dev/null", O_WRONLY), STDERR_FILENO);
    if (getppid() == parent) execvp(arguments[0], arguments);
    error = errno;
    _exit(1);
  }
  if (error != 0) waitpid(child, nullptr, 0);
  id = child;
  return error;
}

/// A process whose standard input and output are one socket. It is ended on destruction.
class Child {
 public:
  explicit Child(std::vector<std::string>& command) {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
      throw std::system_error(errno, std::generic_category());
    }
    std::vector<char*> arguments;
    for (std::string& word : command) arguments.push_back(word.data());
    arguments.push_back(nullptr);
    const int error = spawn(id_, arguments.data(), ends[1], errors_ ? fileno(errors_.get()) : -1);
    close(ends[1]);
    socket_ = ends[0];
    if (error == 0) return;
    close(socket_);
    throw std::system_error(error, std::generic_category());
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    close(socket_);
    if (id_ == 0) return;
    kill(id_, SIGKILL);
    succeeded();
  }

  /// Writes and reads in turn, since the child may answer before it has read everything.
  [[nodiscard]] std::string exchange(std::string_view input, const Stop& stop) const {
    std::string output;
    std::array<char, BUFSIZ> buffer{};
    for (bool sending = true;;) {
      stop.check();
      pollfd waiting{socket_, static_cast<short>(sending ? POLLIN | POLLOUT : POLLIN), 0};
      if (poll(&waiting, 1, kPollMilliseconds) <= 0) continue;
      if (sending) {
        const ssize_t sent = send(socket_, input.data(), input.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
        if (sent > 0) input.remove_prefix(static_cast<std::size_t>(sent));
        sending = !input.empty();
        if (!sending) shutdown(socket_, SHUT_WR);
      }
      const ssize_t count = recv(socket_, buffer.data(), buffer.size(), MSG_DONTWAIT);
      if (count == 0 || (count < 0 && errno != EAGAIN)) return output;
      if (count > 0) output.append(buffer.data(), static_cast<std::size_t>(count));
    }
  }

  /// Waits for the end of the process.
  bool succeeded() {
    int status = 0;
    waitpid(id_, &status, 0);
    id_ = 0;
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
  }

  /// The start of what it has written to standard error.
  [[nodiscard]] std::string complaint() const {
    std::string text(kLongestComplaint, ' ');
    const ssize_t count = errors_ ? pread(fileno(errors_.get()), text.data(), text.size(), 0) : 0;
    text.resize(count > 0 ? static_cast<std::size_t>(count) : 0);
    text.erase(text.find_last_not_of(" .\n") + 1);
    return text.empty() ? "it ended with an error" : text;
  }

 private:
  struct Close {
    void operator()(std::FILE* file) const { std::ignore = std::fclose(file); }
  };

  std::unique_ptr<std::FILE, Close> errors_{std::tmpfile()};
  pid_t id_ = 0;
  int socket_ = -1;
};

}  // namespace

std::string runChild(std::vector<std::string> command, std::string_view input, const Stop& stop) {
  Child child(command);
  std::string output = child.exchange(input, stop);
  if (!child.succeeded()) throw std::runtime_error(child.complaint());
  return output;
}

}  // namespace assay
