using BinSketch.Service.Access;
using OpenTelemetry.Metrics;

namespace BinSketch.Service.Metrics;

/// <summary>OpenTelemetry's metrics at /metrics, for Prometheus.</summary>
internal static class MetricsRoutes
{
    public static void AddServiceMetrics(this IServiceCollection services) =>
        services
            .AddSingleton<ServiceMetrics>()
            .AddOpenTelemetry()
            .WithMetrics(metrics =>
                metrics
                    .AddMeter(ServiceMetrics.MeterName, "System.Runtime", "Microsoft.AspNetCore.Hosting")
                    .AddPrometheusExporter(exporter => exporter.ScrapeResponseCacheDurationMilliseconds = 0)
            );

    public static void MapMetrics(this IEndpointRouteBuilder routes)
    {
        // The gauges exist from the start, not from the first search.
        routes.ServiceProvider.GetRequiredService<ServiceMetrics>();
        routes.MapPrometheusScrapingEndpoint("/metrics").ForReaders();
    }
}
