// The three-link voice workload in ns-3: n0 -> n1 -> n2 -> n3, with 50 on-off flows through all links and 50 more on each.
// Usage: three-links WARMUP DURATION RUN. Prints one JSON object.
#include <ns3/applications-module.h>
#include <ns3/core-module.h>
#include <ns3/internet-module.h>
#include <ns3/network-module.h>
#include <ns3/point-to-point-module.h>
#include <ns3/traffic-control-module.h>

#include <chrono>
#include <cstdio>
#include <deque>

using namespace ns3;

constexpr int kLinks = 3;
constexpr int kFlows = 50;
constexpr int kWireBytes = 53;
constexpr int kPayloadBytes = kWireBytes - 8 - 20 - 2;  // less UDP, IPv4 and PPP headers
constexpr double kPeakOnWire = 64000;
constexpr uint16_t kPort = 9;

struct Meter {
  double warmup = 0;
  std::deque<double> arrivals;
  double waitSum = 0;
  long counted = 0;
  long hops = 0;

  void Enqueued(Ptr<const Packet>) { arrivals.push_back(Simulator::Now().GetSeconds()); }

  void Dequeued(Ptr<const Packet>) {
    double arrived = arrivals.front();
    arrivals.pop_front();
    hops++;
    if (arrived < warmup) return;
    waitSum += Simulator::Now().GetSeconds() - arrived;
    counted++;
  }
};

void AddVoice(Ptr<Node> from, Ipv4Address to, Ptr<UniformRandomVariable> start) {
  OnOffHelper voice("ns3::UdpSocketFactory", InetSocketAddress(to, kPort));
  voice.SetAttribute("OnTime", StringValue("ns3::ExponentialRandomVariable[Mean=0.352]"));
  voice.SetAttribute("OffTime", StringValue("ns3::ExponentialRandomVariable[Mean=0.65]"));
  voice.SetAttribute("PacketSize", UintegerValue(kPayloadBytes));
  voice.SetAttribute("DataRate", DataRateValue(DataRate(kPeakOnWire * kPayloadBytes / kWireBytes)));
  for (int i = 0; i < kFlows; i++) voice.Install(from).Start(Seconds(start->GetValue()));
}

int main(int, char** argv) {
  double warmup = std::atof(argv[1]), duration = std::atof(argv[2]);
  RngSeedManager::SetRun(std::atoi(argv[3]));

  NodeContainer nodes(kLinks + 1);
  InternetStackHelper().Install(nodes);
  PointToPointHelper wire;
  wire.SetDeviceAttribute("DataRate", StringValue("3Mbps"));
  wire.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue("10000000p"));
  Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.0");
  auto start = CreateObject<UniformRandomVariable>();

  Meter meters[kLinks];
  for (int i = 0; i < kLinks; i++) {
    NetDeviceContainer devices = wire.Install(nodes.Get(i), nodes.Get(i + 1));
    Ipv4Address farEnd = addresses.Assign(devices).GetAddress(1);
    addresses.NewNetwork();
    TrafficControlHelper().Uninstall(devices);  // leaves the device's plain FIFO

    meters[i].warmup = warmup;
    auto queue = DynamicCast<PointToPointNetDevice>(devices.Get(0))->GetQueue();
    queue->TraceConnectWithoutContext("Enqueue", MakeCallback(&Meter::Enqueued, &meters[i]));
    queue->TraceConnectWithoutContext("Dequeue", MakeCallback(&Meter::Dequeued, &meters[i]));

    PacketSinkHelper("ns3::UdpSocketFactory", InetSocketAddress(Ipv4Address::GetAny(), kPort)).Install(nodes.Get(i + 1));
    AddVoice(nodes.Get(i), farEnd, start);
    if (i == kLinks - 1) AddVoice(nodes.Get(0), farEnd, start);
  }
  Ipv4GlobalRoutingHelper::PopulateRoutingTables();

  Simulator::Stop(Seconds(warmup + duration));
  auto began = std::chrono::steady_clock::now();
  Simulator::Run();
  double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();

  std::printf("{\"seconds\": %g, \"packetHops\": %ld, \"meanWaits\": [", seconds, meters[0].hops + meters[1].hops + meters[2].hops);
  for (int i = 0; i < kLinks; i++) std::printf("%s%g", i ? ", " : "", meters[i].waitSum / meters[i].counted);
  std::printf("]}\n");
  Simulator::Destroy();
}
