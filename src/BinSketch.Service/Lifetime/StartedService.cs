namespace BinSketch.Service.Lifetime;

/// <summary>A part of the service that has work to do once the server listens.</summary>
internal abstract class StartedService : IHostedLifecycleService
{
    public Task StartedAsync(CancellationToken cancellationToken)
    {
        OnStarted();
        return Task.CompletedTask;
    }

    /// <summary>Runs once the last request has ended.</summary>
    public virtual Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    protected abstract void OnStarted();
}
