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
        routes
            .MapPrometheusScrapingEndpoint(
                "/metrics",
                meterProvider: null,
                branch => branch.Use(CollectionGauges.InvokeAsync),
                optionsName: null
            )
            .ForReaders();
    }
}
