using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;

namespace BinSketch.Formats.Documents.Pdf;

/// <summary>
/// Hands PDFs to <see cref="PdfWorker"/> processes, one for each thread that is reading. They start when they are
/// needed, and end when they have been idle for a while or this process ends.
/// </summary>
internal sealed class PdfWorkers : IDisposable
{
    private static readonly TimeSpan IdleTime = TimeSpan.FromSeconds(5);

    private readonly Assembly _program;
    private readonly SemaphoreSlim _slots = new(Environment.ProcessorCount);
    private readonly Lock _lock = new();
    private readonly Stack<Process> _idle = [];
    private readonly Timer _idleTimer;

    /// <param name="program">Its entry point becomes a worker when it gets <see cref="PdfWorker.Argument"/>.</param>
    public PdfWorkers(Assembly program)
    {
        _program = program;
        _idleTimer = new Timer(_ => EndIdle());
    }

    /// <summary>What might surprise is added to <paramref name="notes"/>.</summary>
    public string Read(MemoryStream file, List<Notice> notes, CancellationToken cancellation)
    {
        _slots.Wait(cancellation);
        try
        {
            var worker = TakeIdle() ?? Start();
            var (isRead, text) = Ask(worker, file, notes, cancellation);
            Return(worker);
            return isRead ? text : throw BinSketchException.Invalid(text);
        }
        finally
        {
            _slots.Release();
        }
    }

    public void Dispose()
    {
        _idleTimer.Dispose();
        _slots.Dispose();
        EndIdle();
    }

    /// <summary>If it throws, the worker has ended.</summary>
    private static (bool IsRead, string Text) Ask(
        Process worker,
        MemoryStream file,
        List<Notice> notes,
        CancellationToken cancellation
    )
    {
        try
        {
            using var stopping = cancellation.Register(worker.Kill);
            var requests = worker.StandardInput.BaseStream;
            requests.Write(BitConverter.GetBytes((int)file.Length));
            file.WriteTo(requests);
            requests.Flush();

            var answers = new BinaryReader(worker.StandardOutput.BaseStream);
            var answer = (answers.ReadBoolean(), answers.ReadString());
            for (var count = answers.ReadInt32(); count > 0; count--)
            {
                notes.Add(Notice.Of(NoticeCode.Note, answers.ReadString()));
            }

            // A worker that was killed just after its answer must not get another file.
            stopping.Dispose();
            cancellation.ThrowIfCancellationRequested();
            return answer;
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            var exitCode = End(worker);
            cancellation.ThrowIfCancellationRequested();
            throw exitCode == PdfWorker.OutOfTime
                ? DocumentErrors.TooLarge($"takes more than {PdfWorker.TimeFor(file.Length).TotalSeconds:N0} seconds")
                : DocumentErrors.Damaged();
        }
    }

    /// <summary>Returns the exit code of a worker that has no file, or has died.</summary>
    private static int End(Process worker)
    {
        using (worker)
        {
            worker.StandardInput.BaseStream.Dispose();
            worker.WaitForExit();
            return worker.ExitCode;
        }
    }

    private Process Start()
    {
        // The tool runs from a launcher of its own, or from the dotnet command.
        var hasLauncher =
            Assembly.GetEntryAssembly() == _program
            && Path.GetFileNameWithoutExtension(Environment.ProcessPath) != "dotnet";
        var dotnet = Path.GetFullPath("../../../dotnet", RuntimeEnvironment.GetRuntimeDirectory());
        var start = hasLauncher ? new ProcessStartInfo(Environment.ProcessPath!) : new(dotnet, [_program.Location]);
        start.ArgumentList.Add(PdfWorker.Argument);
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        start.CreateNoWindow = true;
        start.Environment["DOTNET_GCHeapHardLimit"] = $"{PdfWorker.MaxHeapBytes:X}";
        start.Environment["DOTNET_gcServer"] = "0";
        start.Environment["DOTNET_gcConcurrent"] = "0";
        start.Environment["DOTNET_TieredPGO"] = "0";
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        try
        {
            var worker = Process.Start(start)!;

            // After a stack overflow, the runtime prints a trace that would fill the pipe.
            worker.BeginErrorReadLine();

            // Otherwise a worker that cannot run here would make every PDF look damaged.
            return worker.StandardOutput.BaseStream.ReadByte() >= 0
                ? worker
                : throw new Win32Exception($"It ended with the code {End(worker)}.");
        }
        catch (Win32Exception error)
        {
            throw new IOException($"The process that reads PDFs could not be started. {error.Message}", error);
        }
    }

    private Process? TakeIdle()
    {
        lock (_lock)
        {
            return _idle.TryPop(out var worker) ? worker : null;
        }
    }

    private void Return(Process worker)
    {
        lock (_lock)
        {
            _idle.Push(worker);
            _idleTimer.Change(IdleTime, Timeout.InfiniteTimeSpan);
        }
    }

    private void EndIdle()
    {
        while (TakeIdle() is { } worker)
        {
            End(worker);
        }
    }
}
