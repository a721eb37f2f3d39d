package org.sgdiqc.console;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Function;

/** Maps over lists on a fixed number of threads, in order. Calls may be nested. */
public final class Workers implements Executor, AutoCloseable {
  private final ForkJoinPool pool;
  private final Progress progress;

  public Workers(int threads, String task) {
    pool = new ForkJoinPool(threads);
    progress = new Progress(task);
  }

  public <T, R> List<R> map(List<T> items, Function<T, R> function) {
    progress.expect(items.size());
    List<ForkJoinTask<R>> tasks =
        items.stream()
            .map(
                item ->
                    pool.submit(
                        () -> {
                          R result = function.apply(item);
                          progress.step();
                          return result;
                        }))
            .toList();
    return tasks.stream().map(ForkJoinTask::join).toList();
  }

  @Override
  public void close() {
    pool.shutdownNow();
    progress.close();
  }

  @Override
  public void execute(Runnable task) {
    progress.expect(1);
    pool.execute(
        () -> {
          task.run();
          progress.step();
        });
  }
}
