module example {
    requires io.steadyheap;
    requires org.agrona;
    requires org.jctools.core;
    requires jdk.unsupported;
    requires static io.netty.common;
}
