module example {
    requires io.steadyheap;
    requires org.agrona;
    requires org.jctools.core;
}
