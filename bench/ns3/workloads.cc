// The voice, priority, ring and TCP workloads of ../speed/workloads.ts, in ns-3: IPv4 on point-to-point links.
// Usage: workloads NAME WARMUP DURATION RUN. Prints one JSON object, with the CPU time of the run alone.
#include <ns3/applications-module.h>
#include <ns3/core-module.h>
#include <ns3/internet-module.h>
#include <ns3/network-module.h>
#include <ns3/point-to-point-module.h>
#include <ns3/traffic-control-module.h>

#include <cstdio>
#include <ctime>
#include <deque>

using namespace ns3;
using Rates = std::vector<const char*>;

constexpr int kPpp = 2, kIpv4 = 20, kUdp = 8;
constexpr int kHeaderBytes = kPpp + kIpv4 + kUdp;
constexpr uint16_t kPort = 9, kUrgentPort = 10;

// A device's own queue, which also measures. A queue disc would add a second, FIFO queue behind the scheduler.
class Port : public Queue<Packet> {
 public:
  struct Class {
    std::deque<double> arrivals;
    double waitSum = 0;
    long sent = 0;
  };
  Class usual, urgent;
  long hops = 0, drops = 0, delayed = 0;

  Port(double warmup, bool prioritised) : warmup_(warmup), prioritised_(prioritised) {}

  bool Enqueue(Ptr<Packet> packet) override {
    double now = Simulator::Now().GetSeconds();
    bool first = prioritised_ && IsUrgent(packet);
    hops++;
    if (!DoEnqueue(first ? std::next(GetContainer().begin(), urgent.arrivals.size()) : GetContainer().end(), packet)) {
      drops += now >= warmup_;
      return false;
    }
    (first ? urgent : usual).arrivals.push_back(now);
    return true;
  }

  Ptr<Packet> Dequeue() override {
    if (IsEmpty()) return nullptr;
    Class& served = urgent.arrivals.empty() ? usual : urgent;
    double arrived = served.arrivals.front(), wait = Simulator::Now().GetSeconds() - arrived;
    served.arrivals.pop_front();
    if (arrived >= warmup_) {
      served.waitSum += wait;
      served.sent++;
      delayed += wait > 0;
    }
    return DoDequeue(GetContainer().begin());
  }

  Ptr<Packet> Remove() override { NS_FATAL_ERROR("A point-to-point device never removes a packet."); }
  Ptr<const Packet> Peek() const override { return DoPeek(GetContainer().begin()); }

 private:
  static bool IsUrgent(Ptr<Packet> packet) {
    uint8_t bytes[kHeaderBytes];
    packet->CopyData(bytes, kHeaderBytes);
    return bytes[kPpp + kIpv4 + 3] == kUrgentPort;  // the low byte of the destination port
  }

  double warmup_;
  bool prioritised_;
};

// Links from each node to the next. Only that direction is measured, so acknowledgements are no hops.
struct Chain {
  NodeContainer nodes;
  std::vector<Ptr<Port>> ports;
  std::vector<Ipv4Address> farEnds;

  Chain(int nodeCount, const Rates& rates, const char* delay, const char* waitingRoom, double warmup, bool prioritised) : nodes(nodeCount) {
    InternetStackHelper().Install(nodes);
    PointToPointHelper wire;
    wire.SetChannelAttribute("Delay", StringValue(delay));
    wire.DisableFlowControl();
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.0");
    for (size_t i = 0; i < rates.size(); i++) {
      wire.SetDeviceAttribute("DataRate", StringValue(rates[i]));
      NetDeviceContainer devices = wire.Install(nodes.Get(i), nodes.Get((i + 1) % nodeCount));
      ports.push_back(CreateObject<Port>(warmup, prioritised));
      ports.back()->SetMaxSize(QueueSize(waitingRoom));
      DynamicCast<PointToPointNetDevice>(devices.Get(0))->SetQueue(ports.back());

      Ipv4InterfaceContainer ends = addresses.Assign(devices);
      addresses.NewNetwork();
      farEnds.push_back(ends.GetAddress(1));
      Ipv4StaticRoutingHelper().GetStaticRouting(ends.Get(0).first)->SetDefaultRoute(farEnds.back(), ends.Get(0).second);
    }
    for (uint16_t port : {kPort, kUrgentPort})
      PacketSinkHelper("ns3::UdpSocketFactory", InetSocketAddress(Ipv4Address::GetAny(), port)).Install(nodes);
  }
};

void AddVoice(Ptr<Node> from, InetSocketAddress to) {
  constexpr int kCalls = 50, kWireBytes = 53, kPayloadBytes = kWireBytes - kHeaderBytes;
  OnOffHelper voice("ns3::UdpSocketFactory", to);
  voice.SetAttribute("OnTime", StringValue("ns3::ExponentialRandomVariable[Mean=0.352]"));
  voice.SetAttribute("OffTime", StringValue("ns3::ExponentialRandomVariable[Mean=0.65]"));
  voice.SetAttribute("PacketSize", UintegerValue(kPayloadBytes));
  voice.SetAttribute("DataRate", DataRateValue(DataRate(64000.0 * kPayloadBytes / kWireBytes)));
  auto start = CreateObject<UniformRandomVariable>();
  for (int i = 0; i < kCalls; i++) voice.Install(from).Start(Seconds(start->GetValue()));
}

// Poisson packets of 40, 576 and 1500 bytes, in the ratio 7 : 4 : 1, at 30 Mbit/s.
void SendImix(Ptr<Socket> socket, Ptr<UniformRandomVariable> random) {
  constexpr double kMeanGap = 8 * (7 * 40 + 4 * 576 + 1500) / 12.0 / 30e6;
  double twelfths = random->GetValue(0, 12);
  socket->Send(Create<Packet>((twelfths < 7 ? 40 : twelfths < 11 ? 576 : 1500) - kHeaderBytes));
  Simulator::Schedule(Seconds(-kMeanGap * std::log(random->GetValue())), &SendImix, socket, random);
}

Chain ThreeLinks(double warmup, bool prioritised) {
  auto rates = prioritised ? Rates{"3.07Mbps", "3Mbps", "3.13Mbps"} : Rates(3, "3Mbps");
  Chain chain(4, rates, "0s", "10000000p", warmup, prioritised);
  for (int i = 0; i < 3; i++) AddVoice(chain.nodes.Get(i), InetSocketAddress(chain.farEnds[i], kPort));
  AddVoice(chain.nodes.Get(0), InetSocketAddress(chain.farEnds[2], kUrgentPort));
  return chain;
}

Chain Ring(double warmup) {
  // ns-3 does not count the packet being sent, so this is a buffer of 24.
  Chain chain(8, Rates(8, "100Mbps"), "50us", "23p", warmup, false);
  for (int i = 0; i < 8; i++) {
    auto socket = Socket::CreateSocket(chain.nodes.Get(i), UdpSocketFactory::GetTypeId());
    socket->Connect(InetSocketAddress(chain.farEnds[(i + 2) % 8], kPort));
    Simulator::ScheduleWithContext(i, Seconds(0), &SendImix, socket, CreateObject<UniformRandomVariable>());
  }
  return chain;
}

// Ten endless Reno connections. Stock ns-3 3.37 lacks CUBIC's Reno-friendly growth, so that would be other work.
Chain Bulk(double warmup) {
  constexpr int kConnections = 10, kTcp = 32, kWindowBytes = 4000000;
  Config::SetDefault("ns3::TcpL4Protocol::SocketType", TypeIdValue(TcpLinuxReno::GetTypeId()));
  Config::SetDefault("ns3::TcpL4Protocol::RecoveryType", TypeIdValue(TcpClassicRecovery::GetTypeId()));
  Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(1500 - kPpp - kIpv4 - kTcp));
  Config::SetDefault("ns3::TcpSocket::RcvBufSize", UintegerValue(kWindowBytes));
  Config::SetDefault("ns3::TcpSocket::DelAckTimeout", StringValue("40ms"));
  Config::SetDefault("ns3::TcpSocketBase::MinRto", StringValue("200ms"));
  Chain chain(2, Rates{"20Mbps"}, "30ms", "99p", warmup, false);
  PacketSinkHelper("ns3::TcpSocketFactory", InetSocketAddress(Ipv4Address::GetAny(), kPort)).Install(chain.nodes.Get(1));
  BulkSendHelper bulk("ns3::TcpSocketFactory", InetSocketAddress(chain.farEnds[0], kPort));
  // Small writes would only slow ns-3 down.
  bulk.SetAttribute("SendSize", UintegerValue(16 * (1500 - kPpp - kIpv4 - kTcp)));
  auto start = CreateObject<UniformRandomVariable>();
  for (int i = 0; i < kConnections; i++) bulk.Install(chain.nodes.Get(0)).Start(Seconds(start->GetValue()));
  return chain;
}

int main(int, char** argv) {
  std::string name = argv[1];
  double warmup = std::atof(argv[2]), duration = std::atof(argv[3]);
  RngSeedManager::SetRun(std::atoi(argv[4]));
  Chain chain = name == "tcp" ? Bulk(warmup) : name == "ring" ? Ring(warmup) : ThreeLinks(warmup, name == "priority");

  Simulator::Stop(Seconds(warmup + duration));
  std::clock_t began = std::clock();
  Simulator::Run();
  double seconds = double(std::clock() - began) / CLOCKS_PER_SEC;

  std::printf("{\"seconds\": %g, \"links\": [", seconds);
  for (auto port : chain.ports) {
    std::printf("%s{\"hops\": %ld, \"sent\": %ld, \"drops\": %ld, \"delayed\": %ld, \"waitSum\": %.9g, \"urgentSent\": %ld, \"urgentWaitSum\": %.9g}",
                port == chain.ports[0] ? "" : ", ", port->hops, port->usual.sent + port->urgent.sent, port->drops, port->delayed,
                port->usual.waitSum + port->urgent.waitSum, port->urgent.sent, port->urgent.waitSum);
  }
  std::printf("]}\n");
  Simulator::Destroy();
}
